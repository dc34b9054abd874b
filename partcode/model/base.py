"""The base class and the small vocabularies of the public models."""

from enum import StrEnum
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict

Number = int | float
Value = str | int | float | None
"""A field's value: a symbol ("" for no symbol) or a number (None for no number)."""
Span = tuple[int, int]


class Verdict(StrEnum):
    VALID = "valid"
    CONSULT = "consult"
    INCOMPLETE = "incomplete"
    INVALID = "invalid"
    UNRECOGNIZED = "unrecognized"


class Severity(StrEnum):
    ERROR = "error"
    CONSULT = "consult"
    NOTE = "note"


class Status(StrEnum):
    AVAILABLE = "available"
    CONSULT = "consult"
    INCOMPATIBLE = "incompatible"


def gravity(verdict: Verdict) -> int:
    """Orders verdicts from the best to the worst."""
    return _GRAVITY[verdict]


_GRAVITY = {verdict: place for place, verdict in enumerate(Verdict)}


class Frozen(BaseModel):
    model_config = ConfigDict(frozen=True)


_Model = TypeVar("_Model", bound=Frozen)
_set = object.__setattr__


def trusted(kind: type[_Model], values: dict[str, Any]) -> _Model:
    """`model_construct` for a caller that gives every field. Validating our own output would double a call's time."""
    made = object.__new__(kind)
    _set(made, "__dict__", values)
    _set(made, "__pydantic_fields_set__", set(values))
    _set(made, "__pydantic_extra__", None)
    _set(made, "__pydantic_private__", None)
    return made


def tidy(number: float) -> Number:
    """Drops float noise, and the fraction of a whole number."""
    rounded = round(number, 6)
    return int(rounded) if rounded == int(rounded) else rounded
