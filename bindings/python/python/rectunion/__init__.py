"""The exact area and perimeter of a union of rectangles, kept live through every edit.

>>> import rectunion
>>> plan = rectunion.Union(decimals=3)
>>> room = plan.insert((0, 0, 4.2, 3))
>>> porch = plan.insert((4, 1, 5.5, 2))
>>> plan.set(porch, (4.2, 1, 5.7, 2))
>>> plan.area, plan.perimeter
(Decimal('14.1'), Decimal('17.4'))
>>> rectunion.measure([(0, 0, 2, 2), (1, 1, 3, 3)])
Measure(area=7, perimeter=12)
"""

from ._native import (
    Drawing,
    Editable,
    Layer,
    Snapshot,
    Union,
    UnionPair,
    View,
    __version__,
    density,
    disjoint,
    measure,
    outline,
    pieces,
    read,
)
from ._values import (
    Changes,
    Density,
    Error,
    Measure,
    Outline,
    Piece,
    Polygon,
    ReadError,
    ReadWarning,
    RoundingWarning,
    StaleHandleError,
)

__all__ = [
    "Changes",
    "Density",
    "Drawing",
    "Editable",
    "Error",
    "Layer",
    "Measure",
    "Outline",
    "Piece",
    "Polygon",
    "ReadError",
    "ReadWarning",
    "RoundingWarning",
    "Snapshot",
    "StaleHandleError",
    "Union",
    "UnionPair",
    "View",
    "__version__",
    "density",
    "disjoint",
    "measure",
    "outline",
    "pieces",
    "read",
]
