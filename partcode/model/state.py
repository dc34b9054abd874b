"""What configure returns."""

from partcode.model.base import Frozen, Number, Status, Value
from partcode.model.report import Report


class Option(Frozen):
    """One value of a field. `blocked_by` names the choices that rule it out."""

    value: Value
    label: str
    status: Status
    reason: str | None = None
    blocked_by: tuple[str, ...] = ()
    source: str | None = None


class Range(Frozen):
    """Both ends belong to the range. Numbers in no range are incompatible.

    `reason` names an option that the range needs, and says why it is on request.
    """

    min: Number
    max: Number
    step: Number
    status: Status
    reason: str | None = None


class FieldState(Frozen):
    """A field's `values`, or `ranges` for a free number, given all the other choices. `value` is None until chosen."""

    name: str
    label: str
    value: Value
    required: bool
    unit: str = ""
    values: tuple[Option, ...] = ()
    ranges: tuple[Range, ...] = ()

    @property
    def is_open(self) -> bool:
        """Whether it can hold a symbol or a number at all."""
        return bool(self.ranges) or any(o.value and o.status is not Status.INCOMPATIBLE for o in self.values)


class State(Frozen):
    """`code` is None until the choices make one. `conflicts` names choices that are unknown or at odds."""

    vendor: str
    series: str
    fields: tuple[FieldState, ...]
    code: str | None
    report: Report
    conflicts: tuple[str, ...] = ()
