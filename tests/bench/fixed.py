"""The exact methods on a fixed support, beside HiGHS."""
import numpy as np
from scipy import optimize, sparse

from harness import Array, Bench, cost, duration, row, timed


def highs(stack: Array) -> float:
    """The optimum on the pixels of the box around the inputs."""
    used = np.argwhere(stack.any(0))
    low, high = used.min(0), used.max(0)
    support = np.argwhere(np.ones(high - low + 1)) + low
    points, count = len(support), len(stack)
    blocks: list[list[object]] = []
    costs, masses = [], []
    for m, image in enumerate(stack):
        atoms = np.argwhere(image > 0)
        costs.append(((atoms[:, None] - support) ** 2).sum(2).ravel() / count)
        masses += [image[image > 0], np.zeros(points)]
        by_atom = sparse.kron(sparse.eye(len(atoms)), np.ones((1, points)))
        by_point = sparse.kron(np.ones((1, len(atoms))), sparse.eye(points))
        for block, last in ((by_atom, None), (by_point, -sparse.eye(points))):
            blocks.append([block if k == m else None for k in range(count)] + [last])
    solved = optimize.linprog(np.concatenate(costs + [np.zeros(points)]), A_eq=sparse.bmat(blocks),
                              b_eq=100 * np.concatenate(masses), method="highs-ipm")
    return float(solved.fun / 100 / max(stack.shape[1:]) ** 2)


def measure(bench: Bench) -> None:
    path, stack = bench.sample("digits")
    seconds, optimum = timed(lambda: highs(stack))
    mam = ("solve", "--algorithm", "mam")
    ours = bench.run(*mam, path, runs=2)
    row("`mam` to a proven 0.1%, ten digits",
        f"{duration(ours['seconds'])}: {seconds / ours['seconds']:.0f}× HiGHS", "10×")
    for algorithm in ("lp", "badmm", "subgradient"):
        other = bench.run("solve", path, "--algorithm", algorithm, "--score")
        row(f"`{algorithm}` on those",
            f"{cost(other)}, {other['objective'] / optimum:.6f} times HiGHS's optimum")
    row("`mam`, 60 digits", cost(bench.run(*mam, "--sample", "digits:count=60")), "5 s")
    for what, sample, count, sets in (
            ("scattered digits at 40×40", "scattered-digits:size=40,", 100, ()),
            ("unbalanced images at 80×80, reach 0.05", "corners:", 50, ("--set=reach=0.05",))):
        for inputs, target in ((count, "300 MB"), (10 * count, "")):
            report = bench.run(*mam, "--sample", f"{sample}count={inputs}", *sets)
            row(f"`mam`, {inputs} {what}", f"{cost(report)}, {report['iterations']} iterations",
                target)
