"""Every solver at a usual size, with ten times the inputs, and with ten times the atoms."""
from typing import NamedTuple

from harness import Bench, Report, cost

HEADINGS = ("Solver", "Usual size", "Measured", "10× the inputs", "10× the atoms")


class Case(NamedTuple):
    """`size` is the side of a picture, or the points of a cloud."""

    algorithm: str
    inputs: int
    size: int
    cloud: bool = False
    settings: tuple[str, ...] = ()


CASES = (
    *(Case(name, 50, 80) for name in ("euclidean", "recentred", "jeffreys", "rkhs", "ibp",
                                      "debiased")),
    Case("mam", 10, 32),
    Case("mam", 50, 24, settings=("reach=0.1", "batch=1")),
    Case("lp", 2, 16),
    Case("badmm", 3, 16),
    Case("subgradient", 10, 32),
    Case("reference", 10, 50),
    Case("reference", 10, 50, settings=("p=1",)),
    Case("pairwise", 5, 50),
    Case("refined", 3, 32),
    Case("free-support", 5, 400, cloud=True),
    *(Case(name, 10, 2000, cloud=True) for name in ("isa", "sliced", "gaussian")),
)


def growth(usual: Report, large: Report) -> str:
    """The ratio of times, and of iterations if they differ much."""
    steps = large["iterations"] / max(usual["iterations"], 1)
    return (f"{large['seconds'] / usual['seconds']:.0f}×"
            + (f" ({steps:.1f}× the iterations)" if steps and not 0.67 < steps < 1.5 else "")
            + f", {large['megabytes']:.0f} MB"
            + ("" if large["status"] == "converged" else f" ({large['status']})"))


def solve(bench: Bench, case: Case, runs: int = 1) -> Report:
    sample = "shifted:points=" if case.cloud else "scattered-digits:size="
    return bench.run("solve", "--sample", f"{sample}{case.size},count={case.inputs}", "--algorithm",
                     case.algorithm, *(f"--set={text}" for text in case.settings), runs=runs)


def show(name: str, size: str, usual: Report, *larger: Report | None) -> None:
    cells = [growth(usual, large) if large else "" for large in larger]
    print("| " + " | ".join([name, size, cost(usual), *cells]) + " |", flush=True)


def measure(bench: Bench) -> None:
    for case in CASES:
        size = f"{case.size:,} points" if case.cloud else f"{case.size}×{case.size}"
        finer = round(case.size * (10 if case.cloud else 10 ** 0.5))
        show(", ".join(f"`{word}`" for word in (case.algorithm, *case.settings)),
             f"{case.inputs} of {size}", solve(bench, case, 3),
             solve(bench, case._replace(inputs=10 * case.inputs)),
             solve(bench, case._replace(size=finer)))
    show("clustering", "300 of 400 points",
         *(bench.run("cluster", "-k", 2, "--sample", f"outlines:count={count},points={points}")
           for count, points in ((300, 400), (3000, 400), (300, 4000))))
    usual, large = (bench.run("cluster", "-k", 48, "--balanced", "--sample",
                              f"population:points={points}") for points in (57_647, 576_470))
    show("balanced k-means", "57,647 points", usual, None, large)
    usual, large = (bench.run("texture", "--sample", "textures:count=2", "--size", side)
                    for side in (256, 810))
    show("textures", "2, making 256×256", usual, None, large)
