"""The kinds of measure, and their way into the core."""
from typing import Any, Iterable, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

Array = NDArray[np.float64]


def real_array(values: ArrayLike, name: str, axes: Sequence[int]) -> Array:
    """`values` as float64, if they are real numbers with one of these numbers of axes."""
    if isinstance(values, np.ma.MaskedArray):
        raise ValueError(f"{name}: fill the masked array first, as with .filled(0)")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name}: must be real numbers, not {array.dtype}")
    if array.ndim not in axes or not 0 < array.size < 2**31:
        wanted = " or ".join(map(str, axes))
        raise ValueError(f"{name}: must have {wanted} axes and some values, "
                         f"but its shape is {array.shape}")
    return np.ascontiguousarray(array, np.float64)


class Cloud:
    """Points (n×d, or n on a line) with masses, which are equal unless they are given."""

    def __init__(self, points: ArrayLike, masses: ArrayLike | None = None) -> None:
        array = real_array(points, "points", (1, 2))
        self.points: Array = array.reshape(len(array), -1)
        self.masses: Array = (np.full(len(array), 1 / len(array)) if masses is None
                              else real_array(masses, "masses", (1,)))
        if len(self.masses) != len(array):
            raise ValueError(f"masses: there are {len(self.masses)} for {len(array)} points")

    def __repr__(self) -> str:
        return f"<Cloud of {len(self.points)} points in dimension {self.points.shape[1]}>"


class Histogram:
    """Masses on bins at rising `places`. A plain 1-D array has its bins at 0, 1, 2, …"""

    def __init__(self, masses: ArrayLike, places: ArrayLike) -> None:
        self.masses: Array = real_array(masses, "masses", (1,))
        self.places: Array = real_array(places, "places", (1,))


class Volume:
    """D×H×W masses with the voxels' size along each axis. A plain 3-D array has cubic voxels."""

    def __init__(self, masses: ArrayLike, spacing: ArrayLike) -> None:
        self.masses: Array = real_array(masses, "masses", (3,))
        self.spacing: Array = real_array(spacing, "spacing", (1,))
        if len(self.spacing) != 3:
            raise ValueError("spacing: must be three numbers")


Measure = Union[ArrayLike, Cloud, Histogram, Volume]


def to_core(measure: Measure, name: str) -> _core.Measure:
    if isinstance(measure, Cloud):
        return _core.cloud(measure.points, measure.masses)
    if isinstance(measure, Histogram):
        return _core.histogram(measure.places, measure.masses)
    if isinstance(measure, Volume):
        return _core.volume(measure.masses, measure.spacing.tolist())
    masses = real_array(measure, name, (1, 2, 3))
    if masses.ndim == 1:
        return _core.histogram(np.arange(len(masses), dtype=np.float64), masses)
    return _core.image(masses) if masses.ndim == 2 else _core.volume(masses, (1, 1, 1))


def from_core(kind: str, masses: Any, detail: Any) -> Any:
    """A plain array wherever that loses nothing."""
    if kind == "cloud":
        return Cloud(detail, masses)
    if kind == "histogram" and not np.array_equal(detail, np.arange(len(masses))):
        return Histogram(masses, detail)
    return Volume(masses, detail) if kind == "volume" and len(set(detail)) > 1 else masses


def gather(inputs: Iterable[Measure], support: Measure | None = None, cost: ArrayLike | None = None,
           size: int | None = None) -> _core.Inputs:
    if not isinstance(inputs, Iterable):
        raise ValueError("inputs: must be a list of measures, or an array with one in each row")
    measures = [to_core(each, f"input {k + 1}") for k, each in enumerate(inputs)]
    return _core.Inputs(measures, None if support is None else to_core(support, "support"),
                        None if cost is None else real_array(cost, "cost", (2,)), size)


def weight_list(weights: ArrayLike | None) -> list[float]:
    return [] if weights is None else list(real_array(weights, "weights", (1,)))
