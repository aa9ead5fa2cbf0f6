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
        f"{duration(seconds)}: {pot / seconds:.0f}× POT, {plain / seconds:.0f}× NumPy", "250×, 30×")
    row("Its L1 distance from the converged barycenter",
        f"{np.abs(bench.load('b.npy') - exact).sum():.1e} "
        f"(NumPy at the same tolerance: {np.abs(theirs - exact).sum():.1e})")
    kernel = bench.probe("kernel")
    row("Its kernel on one core, counting only the matrix products",
        f"{kernel['gflops']:.0f} GFLOP/s, {kernel['gflops'] / kernel['peak']:.0%} of the peak")
    for what, target, words in (
            ("four 512×512 shapes", "60; 0.04, 0.08", ("shapes", "sharpened", "size=512")),
            ("the same, painted", "", ("coloured-shapes", "sharpened", "size=512")),
            ("four 1024×1024 shapes", "30; 0.04, 0.08", ("shapes", "sharpened", "size=1024")),
            ("5,000 digits", "60; 0.04, 0.08", ("scattered-digits", "sharpened", "count=5000"))):
        drag_row(bench, f"Dragging {what}", target, *words)
    row("`sharpened`, four 512×512 shapes",
        cost(bench.run("solve", "--sample", "shapes", "--size", 512, runs=3)), "0.25 s")
    row("A previewed 15×15 grid of those",
        duration(bench.run("grid", "--sample", "shapes", "--size", 512, "--steps", 15,
                           "--preview")["seconds"]))
    row("`sharpened`, 5,000 scattered digits at 50×50",
        cost(bench.run("solve", "--sample", "scattered-digits:count=5000")), "3 s, 300 MB")
