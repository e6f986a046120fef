"""The attributes that a subclass of a union adds, for `pickle` and `copy`."""

import copy
import copyreg
from typing import Any


def state_of(original: Any) -> Any:
    """What `object.__getstate__` gives, which Python 3.10 lacks."""
    if hasattr(original, "__getstate__"):
        return original.__getstate__()
    attributes = getattr(original, "__dict__", None) or None
    names = copyreg._slotnames(type(original))  # type: ignore[attr-defined]
    slots = {name: getattr(original, name) for name in names if hasattr(original, name)}
    return (attributes, slots) if slots else attributes


def carry_over(original: Any, twin: Any, memo: dict[int, Any] | None) -> None:
    """Gives a copy the original's attributes, or with `deepcopy`'s memo, copies of them."""
    state = state_of(original)
    if state is None:
        return
    if memo is not None:
        # An attribute may lead back to the union.
        memo[id(original)] = twin
        state = copy.deepcopy(state, memo)
    if hasattr(twin, "__setstate__"):
        twin.__setstate__(state)
        return
    attributes, slots = state if isinstance(state, tuple) else (state, {})
    if attributes:
        vars(twin).update(attributes)
    for name, value in slots.items():
        setattr(twin, name, value)
