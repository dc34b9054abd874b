"""A code as field values, and the judgement on it."""

from typing import Literal

from partcode.model.base import Frozen, Number, Severity, Span, Value, Verdict
from partcode.model.details import NO_DETAILS, Details

HEADLINE_FIELDS = ("model", "size", "blocks", "rail_length_mm", "length_mm")
"""The choices that a Configuration repeats as attributes."""


class Configuration(Frozen):
    """What a code says. `choices` holds every field; the attributes repeat the common ones."""

    format: Literal[1] = 1
    vendor: str
    series: str
    form: Literal["set", "block", "rail", "part"]
    model: str | None = None
    size: Number | None = None
    blocks: int | None = None
    rail_length_mm: Number | None = None
    length_mm: Number | None = None
    choices: dict[str, Value]

    def __hash__(self) -> int:
        return hash((self.vendor, self.series, frozenset(self.choices.items())))


class Finding(Frozen):
    """One objection or note. `span` is where it points in the text as typed; `related` are the other places."""

    rule: str
    severity: Severity
    message: str
    span: Span | None = None
    related: tuple[Span, ...] = ()
    fields: tuple[str, ...] = ()
    source: str | None = None
    details: Details = NO_DETAILS
    """`field`, `value`, `allowed` and `limit`, where they apply."""


class Report(Frozen):
    """The verdict on one text. `alternatives` are the other products that the same text names."""

    input: str
    code: str | None = None
    verdict: Verdict
    configuration: Configuration | None = None
    findings: tuple[Finding, ...] = ()
    alternatives: tuple[Configuration, ...] = ()


class SeriesInfo(Frozen):
    vendor: str
    name: str
    title: str
    kind: str = "other"
    """What the series is: `guide`, `spline`, `bushing` and so on."""
