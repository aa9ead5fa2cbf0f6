"""Swapping and clustering, with the figures of Puccetti et al. and of Cuturi and Doucet."""
import numpy as np

from harness import Bench, Report, cost, duration, row

SEEDS = 20


def covariance_errors(bench: Bench, dimension: int, points: int) -> str:
    """Against the Gaussian barycenter of the samples' own covariances, to leave out their noise."""
    sample = ("solve", "--sample", f"gaussians:dimension={dimension},points={points}")
    ours = bench.run(*sample, "--algorithm", "isa")
    exact = bench.run(*sample, "--algorithm", "gaussian")
    errors = np.abs(np.subtract(ours["covariance"], exact["covariance"]))
    diagonal = np.eye(dimension, dtype=bool)
    return f"{errors[diagonal].mean():.1e} and {errors[~diagonal].mean():.1e}; {cost(ours)}"


def misplaced(report: Report) -> int:
    """Inputs in the wrong one of two clusters. Their names begin with their true kind."""
    kinds = np.array([name[0] == report["names"][0][0] for name in report["names"]])
    wrong = int((kinds != np.array(report["assignments"], bool)).sum())
    return min(wrong, len(kinds) - wrong)


def measure(bench: Bench) -> None:
    for dimension, paper in ((2, "1.1e-04 and 1.5e-05"), (3, "1.2e-03 and 3.3e-05"),
                             (4, "4.7e-03 and 2.8e-05")):
        points = 100_000 if dimension == 2 else 20_000
        row(f"`isa`, covariance error on and off the diagonal, d = {dimension}, k = {points:,}",
            covariance_errors(bench, dimension, points), f"paper, k = 100,000: {paper}")
    for shift, paper in ((0.4, "5.60"), (0.6, "1.42"), (0.8, "0"), (1.0, "0")):
        errors = [misplaced(bench.run("cluster", "--sample", f"shifted:shift={shift}", "-k", 2,
                                      "--seed", seed, seeding="farthest")) for seed in range(SEEDS)]
        row(f"Errors among 30 clouds shifted by {shift}, mean of {SEEDS} seeds",
            f"{np.mean(errors):.2f}", f"on their own data: {paper}")
    runs = [bench.run("cluster", "--sample", "outlines", "-k", 2, "--seed", seed, seeding="random",
                      rounds=10) for seed in range(SEEDS // 2)]
    row(f"Ellipses told from rectangles, 300 shapes, mean of {len(runs)} seeds",
        f"{1 - np.mean([misplaced(run) for run in runs]) / 300:.0%}, "
        f"{duration(float(np.mean([run['seconds'] for run in runs])))}",
        "on their own data: 80%, 111 s")

    plain = bench.probe("swapping", 4000)
    row("`isa`, three clouds of 4,000 points from a random start",
        f"{duration(plain['ours'])}: {plain['plain'] / plain['ours']:.0f}× a scalar loop, "
        f"at {plain['ratio']:.5f} times its objective", "10×")
    isa = ("solve", "--algorithm", "isa", "--sample")
    row("`isa`, four images of 10,000 points", cost(bench.run(*isa, "shapes", atoms=10000, runs=2)),
        "1 s (paper: 12 s)")
    row("`isa`, 1,296 ellipses of 400 points",
        cost(bench.run(*isa, "ellipses:count=1296,size=65", atoms=400, runs=2)),
        "2 s (paper: 28.6 s)")
    row("48 balanced centres of 57,647 weighted points",
        cost(bench.run("cluster", "--sample", "population", "-k", 48, "--balanced", runs=2)),
        "2 s (paper: 12.5 s)")
