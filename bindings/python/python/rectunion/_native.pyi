from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from os import PathLike
from typing import Any, Literal, Protocol, SupportsFloat, SupportsIndex, TypeAlias, final, overload

import numpy as np
from numpy.typing import NDArray
from typing_extensions import Buffer, Self, disjoint_base

from ._values import Changes, Density, Measure, Outline, Piece

__all__ = [
    "Drawing",
    "Editable",
    "Layer",
    "Snapshot",
    "Union",
    "UnionPair",
    "View",
    "__version__",
    "_unpickle",
    "density",
    "disjoint",
    "measure",
    "outline",
    "pieces",
    "read",
]
__version__: str

class _Array(Protocol):
    def __array__(self) -> NDArray[Any]: ...

_Exact: TypeAlias = int | Decimal
_Corners: TypeAlias = tuple[_Exact, _Exact, _Exact, _Exact]
_Rect: TypeAlias = Iterable[SupportsFloat] | Mapping[str, Any] | np.void
_Rects: TypeAlias = Iterable[_Rect] | _Array | Mapping[str, Any] | Drawing | Layer
_Size: TypeAlias = SupportsFloat | Iterable[SupportsFloat]
_Op: TypeAlias = Literal["or", "and", "a_minus_b", "b_minus_a", "xor", "a", "b"]
_Set: TypeAlias = Literal["a", "b"]
_Sets: TypeAlias = Literal["or", "a", "b"]
_Layout: TypeAlias = Literal["xyxy", "xywh"]
_Handles: TypeAlias = Iterable[SupportsIndex] | _Array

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
    def area_float(self) -> float:
        """The nearest float to the area."""
    @property
    def perimeter_float(self) -> float:
        """The nearest float to the perimeter."""
    @property
    def summed_area(self) -> _Exact:
        """The sum of the rectangles' own areas, in O(1)."""
    @property
    def overlap(self) -> _Exact:
        """How much the summed area exceeds the area, in O(1)."""
    @property
    def bounds(self) -> _Corners | None:
        """The box around all the rectangles, or None if there are none."""
    @property
    def iou(self) -> float | None:
        """The two sets' intersection over union, or None if neither covers anything."""
    @property
    def decimals(self) -> int:
        """How many decimals of each number are kept."""
    def measure(self, op: _Op = "or", *, window: _Rect | None = None) -> Measure:
        """The figures of an operation's result, or of its part in a half-open window."""
    def measure_if_set(
        self, handle: SupportsIndex, rect: _Rect, op: _Op = "or", *, layout: _Layout | None = None
    ) -> Measure:
        """The figures that moving or resizing a rectangle would give. Nothing changes."""
    @overload
    def measure_if_insert(
        self, set: _Set, rect: _Rect, /, op: _Op = "or", *, layout: _Layout | None = None
    ) -> Measure:
        """The figures that inserting a rectangle into a pair would give. Nothing changes."""
    @overload
    def measure_if_insert(
        self, rect: _Rect, /, op: _Op = "or", *, layout: _Layout | None = None
    ) -> Measure:
        """The figures that inserting a rectangle into a union would give. Nothing changes."""
    def measure_if_remove(self, handle: SupportsIndex, op: _Op = "or") -> Measure:
        """The figures that removing a rectangle would give. Nothing changes."""
    def sole_area(self, handle: SupportsIndex) -> _Exact:
        """The area that a rectangle covers and no other of its set does."""
    def covers(self, x: SupportsFloat, y: SupportsFloat, op: _Op = "or") -> bool:
        """Whether a point lies inside or on the boundary."""
    def at(self, x: SupportsFloat, y: SupportsFloat, op: _Sets = "or") -> NDArray[np.int64]:
        """The handles of the rectangles that have a point inside them or on an edge."""
    def overlapping(self, window: _Rect, op: _Sets = "or") -> NDArray[np.int64]:
        """The handles of the rectangles that meet a window. A shared edge or corner is enough."""
    def within(self, window: _Rect, op: _Sets = "or") -> NDArray[np.int64]:
        """The handles of the rectangles that lie wholly in a window, its frame included."""
    def connected(self, handle: SupportsIndex, op: _Sets = "or") -> NDArray[np.int64]:
        """A handle, and then all joined to it through overlaps and shared stretches of edge."""
    def boundary(
        self, window: _Rect, op: _Op = "or", *, max_edges: int = ...
    ) -> NDArray[np.float64]:
        """The boundary in a window, with a segment x0, y0, x1, y1 in each row."""
    def disjoint(self, op: _Op = "or", *, max_edges: int = ...) -> NDArray[np.float64]:
        """The region as rectangles that do not overlap."""
    def pieces(self, op: _Op = "or", *, max_edges: int = ...) -> list[Piece]:
        """The bounds and figures of each connected piece of the region."""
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
    def changes(self, snapshot: View) -> Changes:
        """What was added, removed and moved since a snapshot of the same union."""
    def to_bytes(self) -> bytes:
        """The rectangles, their handles and the decimals, for `from_bytes`."""
    def copy(self) -> Self:
        """Another of its class, with the same rectangles under the same handles."""
    def set_of(self, handle: SupportsIndex) -> _Set:
        """The set that a rectangle is in."""
    def handles(self) -> NDArray[np.int64]:
        """Every handle."""
    def rects(self, handles: _Handles | None = None) -> NDArray[np.float64]:
        """The rectangles of these handles as floats, or else all in the order of `handles()`."""
    def sets(self, handles: _Handles | None = None) -> NDArray[np.str_]:
        """The set, "a" or "b", of each of these handles, or of all in the order of `handles()`."""
    def __copy__(self) -> Self: ...
    def __deepcopy__(self, memo: dict[int, Any]) -> Self: ...
    def __getitem__(self, handle: SupportsIndex, /) -> _Corners: ...
    def __contains__(self, handle: object, /) -> bool: ...
    def __iter__(self) -> Iterator[int]: ...
    def __len__(self) -> int: ...

@final
class Snapshot(View):
    """A union or a pair as it was at one moment."""

class Editable(View):
    """The edits that a union and a pair share."""

    @classmethod
    def from_bytes(cls, data: Buffer) -> Self:
        """Loads what `to_bytes` gave. Every handle names the rectangle that it did then."""
    def set(self, handle: SupportsIndex, rect: _Rect, *, layout: _Layout | None = None) -> None:
        """Moves or resizes a rectangle."""
    def set_all(self, handles: _Handles, rects: _Rects, *, layout: _Layout | None = None) -> None:
        """Gives each handle its rectangle, all or none."""
    def translate(self, handles: _Handles, dx: SupportsFloat, dy: SupportsFloat) -> None:
        """Moves rectangles by the same distance, all or none."""
    def remove(self, handle: SupportsIndex) -> None:
        """Removes a rectangle. Its handle never names another."""
    def remove_all(self, handles: _Handles) -> None:
        """Removes rectangles, all or none."""
    def detach(self, handle: SupportsIndex) -> _Corners:
        """Takes a rectangle out and returns it. Its handle stays reserved for `restore`."""
    def restore(
        self,
        handle: SupportsIndex,
        rect: _Rect,
        set: _Set | None = None,
        *,
        layout: _Layout | None = None,
    ) -> None:
        """Adds a rectangle under a detached handle. Without a set, it joins the one it left."""
    def release(self, handle: SupportsIndex) -> None:
        """Gives up a detached handle."""
    def revert(self, snapshot: View) -> None:
        """Goes back or forward to a snapshot of this union, handles included."""
    def clear(self) -> None:
        """Removes every rectangle."""

class Union(Editable):
    """Rectangles under handles, with the exact figures of their union always at hand."""

    def __new__(
        cls,
        rects: _Rects | None = None,
        *,
        decimals: int | None = None,
        layout: _Layout | None = None,
    ) -> Self: ...
    def insert(self, rect: _Rect, *, layout: _Layout | None = None) -> int:
        """Adds (x0, y0, x1, y1), and returns its handle."""
    def insert_all(self, rects: _Rects, *, layout: _Layout | None = None) -> NDArray[np.int64]:
        """Adds many rectangles or none, and returns their handles in order."""

class UnionPair(Editable):
    """Two sets of rectangles, with the figures of every operation on them always at hand."""

    def __new__(
        cls,
        a: _Rects | None = None,
        b: _Rects | None = None,
        *,
        decimals: int | None = None,
        layout: _Layout | None = None,
    ) -> Self: ...
    def insert(self, set: _Set, rect: _Rect, *, layout: _Layout | None = None) -> int:
        """Adds (x0, y0, x1, y1) to a set, and returns its handle."""
    def insert_all(
        self, set: _Set, rects: _Rects, *, layout: _Layout | None = None
    ) -> NDArray[np.int64]:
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
    layout: _Layout | None = None,
) -> Measure:
    """The figures of a union, or of an operation on two sets, once."""

def outline(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    max_edges: int = ...,
    decimals: int | None = None,
    layout: _Layout | None = None,
) -> Outline:
    """A union, or an operation on two sets, as polygons with holes."""

def disjoint(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    max_edges: int = ...,
    decimals: int | None = None,
    layout: _Layout | None = None,
) -> NDArray[np.float64]:
    """A union, or an operation on two sets, as rectangles that do not overlap."""

def pieces(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    max_edges: int = ...,
    decimals: int | None = None,
    layout: _Layout | None = None,
) -> list[Piece]:
    """The bounds and figures of each connected piece of a union, or of an operation on two sets."""

def density(
    a: _Rects,
    b: _Rects | None = None,
    op: _Op = "or",
    *,
    size: _Size,
    step: _Size | None = None,
    bounds: _Rect | None = None,
    decimals: int | None = None,
    layout: _Layout | None = None,
) -> Density:
    """What is covered of windows of a size, one every step."""

def _unpickle(cls: type[View], data: Buffer) -> View: ...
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
