"""Exact distances, plans and objectives. Every measure is scaled to a mass of 1."""
import warnings
from typing import Iterable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._measures import Array, Measure, gather, to_core, weight_list


class Plan(NamedTuple):
    """The entries of an optimal plan. Indices count points, or the cells of a flattened array."""

    sources: NDArray[np.int64]
    targets: NDArray[np.int64]
    masses: Array
    cost: float


def _warn(note: str, exact: bool) -> None:
    if note:
        warnings.warn(note, RuntimeWarning, 3)
    if not exact:
        warnings.warn("Rounding kept the cost from being proven the least.", RuntimeWarning, 3)


def _power(p: float | None, cost: ArrayLike | None) -> float:
    if p is not None and not 1 <= p <= 1e6:
        raise ValueError(f"p: must be from 1 to 1e6, not {p}")
    return p or (2 if cost is None else 1)


def plan(a: Measure, b: Measure, p: float | None = None, *, cost: ArrayLike | None = None) -> Plan:
    """An optimal plan for the cost |x − y|ᵖ, with p = 2 by default, or for a matrix of costs."""
    pair = gather((a, b), cost=cost)
    total, exact, moves = pair.transport(_power(p, cost))
    _warn(pair.note, exact)
    return Plan(moves[:, 0].astype(np.int64), moves[:, 1].astype(np.int64), moves[:, 2], total)


def distance(a: Measure, b: Measure, p: float | None = None, *,
             cost: ArrayLike | None = None) -> float:
    """Wₚ, with p = 2 by default. With a matrix of costs, no root is taken unless p is given."""
    return float(plan(a, b, p, cost=cost).cost ** (1 / _power(p, cost)))


def distances(inputs: Iterable[Measure], p: float | None = None, *,
              cost: ArrayLike | None = None) -> Array:
    """The N×N matrix of `distance`, computed in parallel."""
    gathered = gather(inputs, cost=cost)
    matrix, exact = gathered.distances(_power(p, cost))
    _warn(gathered.note, exact)
    return matrix


def objective(candidate: Measure, inputs: Iterable[Measure], weights: ArrayLike | None = None,
              p: int = 2, *, cost: ArrayLike | None = None) -> float:
    """Σ λᵢ Wₚᵖ(candidate, inputᵢ), which a barycenter minimises, for p = 1 or 2."""
    if p not in (1, 2):
        raise ValueError(f"p: must be 1 or 2, not {p}")
    gathered = gather(inputs, cost=cost)
    value, exact = gathered.score(to_core(candidate, "candidate"), weight_list(weights), int(p))
    _warn(gathered.note, exact)
    return value
