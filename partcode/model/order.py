"""What find and check return."""

from enum import StrEnum
from typing import Any

from partcode.model.advice import Suggestion
from partcode.model.base import Frozen, Number, Span
from partcode.model.report import Report


class Match(Frozen):
    """A code in a longer text. `length_mm` is a length written beside it; the report's spans count from `span`.

    `report` is on the code alone, and `phrase` on the code with the words around it, which are its `input`.
    """

    span: Span
    report: Report
    length_mm: Number | None = None
    phrase: Report | None = None


class RowKind(StrEnum):
    """What a row of an order file is. Only the first three kinds get a RowReport."""

    LINE = "line"
    WITHDRAWN = "withdrawn"
    OTHER_PART = "other"
    HEADING = "heading"
    TITLE = "title"
    TOTAL = "total"


class RowReport(Report):
    """The verdict on one item of an order: on its text or, where `matches` has several codes, on the worst of them."""

    row: int
    sheet: str | None = None
    cell: str
    matches: tuple[Match, ...] = ()
    """The codes picked out of the cell. Empty if the cell was judged whole."""
    suggestions: tuple[Suggestion, ...] = ()
    quantity: Number | None = None
    """None if the row gives none, or none that is a number of pieces."""
    kind: RowKind = RowKind.LINE
    id: Any = None
    """That of the line as it was given to `check_lines`. The rows of a file have none."""
