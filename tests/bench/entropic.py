"""The entropic solvers, beside POT and NumPy."""
import numpy as np
import ot

from harness import Array, Bench, cost, drag_row, duration, row, timed


def numpy_loop(stack: Array, epsilon: float, tolerance: float) -> tuple[Array, int]:
    """Bregman projections on square images, with the kernel as two matrix products."""
    axis = np.arange(stack.shape[1]) / stack.shape[1]
    kernel = np.exp(-np.subtract.outer(axis, axis) ** 2 / epsilon)
    kv = kernel @ np.ones(stack.shape) @ kernel
    steps, error = 0, np.inf
    while error >= tolerance:
        u = stack / kv
        ku = kernel @ u @ kernel
        common = np.exp(np.log(ku).mean(0))
        kv = kernel @ (common / ku) @ kernel
        steps, error = steps + 1, np.abs(u * kv - stack).sum() / len(stack)
    return common, steps


def measure(bench: Bench) -> None:
    path, stack = bench.sample("shapes")
    exact, _ = numpy_loop(stack, 0.004, 1e-7)
    plain, (theirs, steps) = timed(lambda: numpy_loop(stack, 0.004, 1e-3), 3)
    pot, _ = timed(lambda: ot.bregman.convolutional_barycenter2d(
        stack, 0.004, numItermax=steps, stopThr=0))
    ours = bench.run("solve", path, "--algorithm", "ibp", "-o", "b.npy", epsilon=0.004, runs=5)
    seconds = ours["seconds"]
    row("`ibp`, four 128×128 shapes, ε = 0.004, from cold",
        f"{duration(seconds)}: {pot / seconds:.0f}× POT, {plain / seconds:.0f}× NumPy", "100×, 10×")
    row("Its L1 distance from the converged barycenter",
        f"{np.abs(bench.load('b.npy') - exact).sum():.1e} "
        f"(NumPy at the same tolerance: {np.abs(theirs - exact).sum():.1e})")
    kernel = bench.probe("kernel")
    row("Its kernel on one core, counting only the matrix products",
        f"{kernel['gflops']:.0f} GFLOP/s, {kernel['gflops'] / kernel['peak']:.0%} of the peak")
    drag_row(bench, "Dragging the weights of those", "16, 50, 100 ms",
             "shapes", 0, "ibp", "epsilon=0.004")
    drag_row(bench, "The same with the default, `debiased`", "", "shapes", 0, "debiased")
    drag_row(bench, "The same with 5,000 digits", "", "scattered-digits", 5000, "debiased")
    row("`debiased`, four 512×512 shapes",
        cost(bench.run("solve", "--sample", "shapes", "--size", 512, runs=2)), "2 s")
    row("`debiased`, 5,000 scattered digits at 50×50",
        cost(bench.run("solve", "--sample", "scattered-digits:count=5000")), "30 s, 1 GB")
