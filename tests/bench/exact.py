"""The exact barycenter, and how it grows."""
from harness import Bench, cost, duration, row


def measure(bench: Bench) -> None:
    for what, sample, target in (("ten 60×60 ellipses", "ellipses", "2 s; 1 s"),
                                 ("ten digits", "digits", "3 s"),
                                 ("five digits", "digits:count=5", ""),
                                 ("fourteen digits", "digits:count=14", ""),
                                 ("three clouds of 1,000 points", "gaussians", ""),
                                 ("three of 300 in space", "gaussians:points=300,dimension=3", ""),
                                 ("ten clouds of 50 points", "discs", "")):
        run = bench.run("solve", "--sample", sample, "--algorithm", "exact", budget=1e6)
        near = next(entry["seconds"] for entry in run["history"]
                    if entry["upper_bound"] <= 1.00001 * run["upper_bound"])
        row(f"`exact`, {what}", f"{cost(run)}; within 1.00001 after {duration(near)}", target)
