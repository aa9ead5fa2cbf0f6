"""Texture mixing."""
from harness import Bench, duration, row


def measure(bench: Bench) -> None:
    times = bench.probe("texture")
    row("Four 256×256 colour textures: preparing", duration(times["prepare"]), "5 s")
    row("A preview after a change of weights", duration(times["preview"]), "200 ms")
    row("The finished picture", f"{duration(times['finished'])}, {times['megabytes']:.0f} MB",
        "2 s, 500 MB")
