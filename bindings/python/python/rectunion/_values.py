"""The results and the errors, as plain Python values that compare and pickle."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Ring = tuple[tuple[float, float], ...]


class Error(ValueError):
    """A call was refused, and changed nothing."""


class StaleHandleError(Error, LookupError):
    """The handle names no rectangle here: it was removed, is another union's, or is made up."""


class ReadError(Error):
    """A file is invalid or ambiguous, is too large, or lacks what was asked for."""


class ReadWarning(UserWarning):
    """Something in a file or a table was skipped, rounded or assumed."""


class RoundingWarning(UserWarning):
    """The grid that a one-shot function chose has moved a number by more than float noise."""


class Measure(NamedTuple):
    """Exact figures: `int` on a grid of whole numbers, and `Decimal` on any other."""

    area: int | Decimal
    perimeter: int | Decimal

    @property
    def area_float(self) -> float:
        return float(self.area)

    @property
    def perimeter_float(self) -> float:
        return float(self.perimeter)


class Piece(NamedTuple):
    """The exact bounds and figures of one connected piece of a region, and its number of holes."""

    bounds: tuple[int | Decimal, int | Decimal, int | Decimal, int | Decimal]
    area: int | Decimal
    perimeter: int | Decimal
    holes: int

    @property
    def area_float(self) -> float:
        return float(self.area)

    @property
    def perimeter_float(self) -> float:
        return float(self.perimeter)


@dataclass(frozen=True, slots=True, eq=False)
class Changes:
    """The handles in which a union differs from a snapshot. It is false if there are none."""

    added: NDArray[np.int64]
    """The rectangles that the snapshot lacks."""
    removed: NDArray[np.int64]
    """Those that only the snapshot has. A detached rectangle counts as removed."""
    moved: NDArray[np.int64]
    """Those that have another place or size, or are in the other set."""

    def __bool__(self) -> bool:
        return any(len(handles) for handles in (self.added, self.removed, self.moved))


@dataclass(frozen=True, slots=True)
class Polygon:
    """One connected piece of an outline.

    Each ring ends on its first corner. With y up, the exterior runs counter-clockwise and the holes
    clockwise. Corners are the nearest floats, and the figures are exact.
    """

    exterior: Ring
    holes: tuple[Ring, ...]
    area: int | Decimal
    perimeter: int | Decimal

    @property
    def area_float(self) -> float:
        return float(self.area)

    @property
    def perimeter_float(self) -> float:
        return float(self.perimeter)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Polygon", "coordinates": (self.exterior, *self.holes)}


class Outline(tuple[Polygon, ...]):
    """The polygons of a region, which `shapely.geometry.shape` takes as a valid MultiPolygon."""

    __slots__ = ()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        coordinates = [(polygon.exterior, *polygon.holes) for polygon in self]
        return {"type": "MultiPolygon", "coordinates": coordinates}


@dataclass(frozen=True, slots=True, eq=False)
class Density:
    """What is covered of stepped windows. Each array is by row, from the least y, then by column."""

    windows: NDArray[np.float64]
    """Each window's x0, y0, x1 and y1. The last of a row or a column is cut off at the bounds."""
    areas: NDArray[np.float64]
    """The nearest float to each exact area."""
    fractions: NDArray[np.float64]
    """The covered share of each window, from 0 to 1."""
