"""Volumes and unbalanced mass."""
from harness import Bench, cost, drag_row, row


def measure(bench: Bench) -> None:
    row("`sharpened`, four 128³ solids",
        cost(bench.run("solve", "--sample", "solids:size=128")), "3 s, 1 GB")
    drag_row(bench, "Dragging four 64³ solids", "", "solids", "sharpened")
    row("Unbalanced `ibp`, four 128×128 shapes, reach 0.3",
        cost(bench.run("solve", "--sample", "shapes", "--algorithm", "ibp", reach=0.3, runs=3)))
    row("`quantile`, three sets of a million numbers",
        cost(bench.run("solve", "--sample", "numbers:points=1000000")))
