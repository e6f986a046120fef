from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from os import PathLike
from typing import Any, Literal, Protocol, SupportsFloat, SupportsIndex, TypeAlias, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Self, disjoint_base

from ._values import Density, Measure, Outline

__all__ = [
    "Drawing",
    "Editable",
    "Layer",
    "Snapshot",
    "Union",
    "UnionPair",
    "View",
    "__version__",
    "density",
    "measure",
    "outline",
    "read",
]
__version__: str

class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...

_Exact: TypeAlias = int | Decimal
_Rect: TypeAlias = Iterable[SupportsFloat]
_Rects: TypeAlias = Iterable[_Rect] | _Array | Drawing | Layer
_Size: TypeAlias = SupportsFloat | Iterable[SupportsFloat]
_Op: TypeAlias = Literal["or", "and", "a_minus_b", "b_minus_a", "xor", "a", "b"]
_Set: TypeAlias = Literal["a", "b"]

@disjoint_base
class View:
    """The queries of a union, a pair or a snapshot. It iterates over its handles."""

    @property
    def area(self) -> _Exact:
        """The covered area, in O(1)."""
    @property
    def perimeter(self) -> _Exact:
        """The length of the boundary, holes included, in O(1)."""
    @property
    def iou(self) -> float | None:
        """The two sets' intersection over union, or None if neither covers anything."""
    @property
    def decimals(self) -> int:
        """How many decimals of each number are kept."""
    def measure(self, op: _Op = "or", *, window: _Rect | None = None) -> Measure:
        """The figures of an operation's result, or of its part in a half-open window."""
    def measure_if_set(self, handle: SupportsIndex, rect: _Rect, op: _Op = "or") -> Measure:
        """The figures that moving or resizing a rectangle would give. Nothing changes."""
    def sole_area(self, handle: SupportsIndex) -> _Exact:
        """The area that a rectangle covers and no other of its set does."""
    def covers(self, x: SupportsFloat, y: SupportsFloat, op: _Op = "or") -> bool:
        """Whether a point lies inside or on the boundary."""
    def outline(self, op: _Op = "or", *, max_edges: int = ...) -> Outline:
        """The region as polygons with holes."""
    def density(
        self,
        op: _Op = "or",
        *,
        size: _Size,
        step: _Size | None = None,
        bounds: _Rect | None = None,
    ) -> Density:
        """What is covered of windows of a size, one every step."""
    def snapshot(self) -> Snapshot:
        """A frozen copy with the same handles, in O(1)."""
    def set_of(self, handle: SupportsIndex) -> _Set:
        """The set that a rectangle is in."""
    def handles(self) -> NDArray[np.uint64]:
        """Every handle."""
    def rects(self) -> NDArray[np.float64]:
        """Every rectangle to the nearest floats, in the order of `handles`."""
    def __getitem__(self, handle: SupportsIndex, /) -> tuple[_Exact, _Exact, _Exact, _Exact]: ...
    def __contains__(self, handle: object, /) -> bool: ...
    def __iter__(self) -> Iterator[int]: ...
    def __len__(self) -> int: ...

@final
class Snapshot(View):
    """A union or a pair as it was at one moment."""

class Editable(View):
    """The edits that a union and a pair share."""

    def set(self, handle: SupportsIndex, rect: _Rect) -> None:
        """Moves or resizes a rectangle."""
    def remove(self, handle: SupportsIndex) -> None:
        """Removes a rectangle. Its handle never names another."""
    def clear(self) -> None:
        """Removes every rectangle."""

@final
class Union(Editable):
    """Rectangles under handles, with the exact figures of their union always at hand."""

    def __new__(cls, rects: _Rects | None = None, *, decimals: int | None = None) -> Self: ...
    def insert(self, rect: _Rect) -> int:
        """Adds (x0, y0, x1, y1), and returns its handle."""
    def insert_all(self, rects: _Rects) -> NDArray[np.uint64]:
        """Adds many rectangles or none, and returns their handles in order."""

@final
class UnionPair(Editable):
    """Two sets of rectangles, with the figures of every operation on them always at hand."""

    def __new__(
        cls, a: _Rects | None = None, b: _Rects | None = None, *, decimals: int | None = None
    ) -> Self: ...
    def insert(self, set: _Set, rect: _Rect) -> int:
        """Adds (x0, y0, x1, y1) to a set, and returns its handle."""
    def insert_all(self, set: _Set, rects: _Rects) -> NDArray[np.uint64]:
        """Adds many rectangles to a set or none, and returns their handles in order."""

@final
class Layer:
    """A file's layer. It goes wherever rectangles do, and keeps its exact coordinates."""

    @property
    def name(self) -> str: ...
    @property
    def is_cut_out(self) -> bool:
        """Whether its rectangles are holes in those of the other layers."""
    @property
    def names(self) -> dict[int, str]:
        """The names of those rectangles that have one, by their row in `rects`."""
    def rects(self) -> NDArray[np.float64]:
        """Every rectangle, to the nearest floats."""
    def __len__(self) -> int: ...

@final
class Drawing:
    """A file that was read. As rectangles it is all its layers, less the cut-outs."""

    @property
    def layers(self) -> list[Layer]: ...
    @property
    def unit(self) -> str | None: ...
    @property
    def decimals(self) -> int: ...
    @property
    def skipped(self) -> int:
        """How many shapes were left out, such as slanted ones."""
    @property
    def notices(self) -> list[str]:
        """What was skipped, rounded or assumed."""
    def __getitem__(self, name: str, /) -> Layer: ...
    def __contains__(self, name: object, /) -> bool: ...
    def __iter__(self) -> Iterator[Layer]: ...
    def __len__(self) -> int: ...

def measure(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    window: _Rect | None = None,
    decimals: int | None = None,
) -> Measure:
    """The figures of a union, or of an operation on two sets, once."""

def outline(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    max_edges: int = ...,
    decimals: int | None = None,
) -> Outline:
    """A union, or an operation on two sets, as polygons with holes."""

def density(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    size: _Size,
    step: _Size | None = None,
    bounds: _Rect | None = None,
    decimals: int | None = None,
) -> Density:
    """What is covered of windows of a size, one every step."""

def read(
    path: str | PathLike[str],
    *,
    layer: str | Sequence[str] | None = None,
    by: str | None = None,
    cell: str | None = None,
    sheet: str | None = None,
    columns: str | None = None,
    encoding: str | None = None,
    decimal_mark: Literal["point", "comma"] | None = None,
    decimals: int | None = None,
    paths: bool = False,
    skip_missing: bool = False,
    skip_background: bool = False,
    page_units: bool = False,
    unit: str | None = None,
    min_score: float | Decimal | None = None,
    skip_marked: bool = False,
    ignore_checksum: bool = False,
    max_rects: int | None = None,
    max_nesting: int | None = None,
    max_bytes: int | None = None,
) -> Drawing:
    """Reads any file that the command line does. The options are its flags."""
