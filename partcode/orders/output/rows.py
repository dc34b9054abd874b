"""Every row of the file again, each with the cells that the check adds to it."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from partcode.model.advice import changes_in_words
from partcode.model.base import Severity, Verdict, gravity
from partcode.model.order import RowReport
from partcode.orders.check import Order
from partcode.orders.files.sheet import MAX_CELL, Cell, Row, Sheet, column_letters
from partcode.orders.words import ADDED_COLUMNS
from partcode.rules.assuming import ASSUMED, NOT_ASSUMED

FILLS = {
    Verdict.VALID: "DDF2DD",
    Verdict.CONSULT: "FFF2C2",
    Verdict.INCOMPLETE: "FFE0C2",
    Verdict.INVALID: "FAD1D1",
    Verdict.UNRECOGNIZED: "E7E7E7",
}
_ALWAYS_SHOWN = ("order.remark", ASSUMED, NOT_ASSUMED)
"""Other notes give way to objections."""
ADDED_WIDTHS = (32, 14, 80, 50)


class CheckedRow(NamedTuple):
    row: Row
    added: list[str]
    """Empty for a title or a total."""
    verdict: Verdict | None = None

    @property
    def is_heading(self) -> bool:
        return bool(self.added) and self.verdict is None


class CheckedSheet(NamedTuple):
    sheet: Sheet
    width: int
    rows: Iterator[CheckedRow]


def checked_sheets(order: Order, reports: Iterable[RowReport]) -> Iterator[CheckedSheet]:
    """Read each sheet's rows before asking for the next sheet."""
    waiting = _Waiting(reports)
    for sheet in order.file.sheets:
        width = order.shapes[sheet].width or max((len(row.cells) for row in sheet.rows()), default=0)
        yield CheckedSheet(sheet, max(width, len(sheet.header or ())), _rows(order, sheet, waiting))


class _Waiting:
    """The reports, handed out row by row."""

    def __init__(self, reports: Iterable[RowReport]) -> None:
        self._groups = ((place, list(group)) for place, group in groupby(reports, attrgetter("sheet", "row")))
        self._next = next(self._groups, None)

    def take(self, sheet: str | None, row: int) -> list[RowReport]:
        if self._next is None or self._next[0] != (sheet, row):
            return []
        reports, self._next = self._next[1], next(self._groups, None)
        return reports


def _rows(order: Order, sheet: Sheet, waiting: _Waiting) -> Iterator[CheckedRow]:
    shape, shift = order.shapes[sheet], 0
    needs_heading = shape.first_item_row is not None and not shape.heading_rows
    if needs_heading and sheet.name is None:
        # Text has no addresses to keep, so a heading goes on top.
        titles = sheet.header or [f"column {column_letters(at)}" for at in range(shape.width)]
        yield CheckedRow(Row(1, titles), list(ADDED_COLUMNS))
        needs_heading, shift = False, 1
    for row in sheet.rows():
        reports = waiting.take(sheet.name, row.number)
        if needs_heading and row.number + 1 >= (shape.first_item_row or 0):
            needs_heading = False
            if not reports:
                yield CheckedRow(row, list(ADDED_COLUMNS))
                continue
            if row.number > 1:
                yield CheckedRow(Row(row.number - 1, []), list(ADDED_COLUMNS))
        added = list(ADDED_COLUMNS) if row.number in shape.heading_rows else []
        row = row._replace(number=row.number + shift) if shift else row
        yield _with_reports(row, reports) if reports else CheckedRow(row, added)


def _with_reports(row: Row, reports: list[RowReport]) -> CheckedRow:
    reasons, suggestions = [], []
    for report in reports:
        objections = [finding for finding in report.findings if finding.severity is not Severity.NOTE]
        remarks = [finding for finding in report.findings if finding.rule in _ALWAYS_SHOWN]
        whose = f"{report.code or report.input}: " if len(reports) > 1 else ""
        for finding in objections + remarks if objections else report.findings:
            reasons.append(whose + finding.message + (f" ({finding.source})" if finding.source else ""))
        suggestions += [f"{first.code} ({changes_in_words(first)})" for first in report.suggestions[:1]]
    verdict = max((report.verdict for report in reports), key=gravity)
    codes = "; ".join(filter(None, map(_codes, reports)))
    added = [codes, verdict.value, " ".join(reasons), "; ".join(suggestions)]
    return CheckedRow(row, [text[:MAX_CELL] for text in added], verdict)


def _codes(report: RowReport) -> str:
    return report.code or "; ".join(match.report.code for match in report.matches if match.report.code)


def as_written(cell: str) -> str:
    """A cell's text, with the markup or the struck-out words that reading took off."""
    return cell.value if isinstance(cell, Cell) and isinstance(cell.value, str) else cell


def is_hidden_or_struck(checked: CheckedRow) -> bool:
    return checked.row.is_hidden or any(isinstance(cell, Cell) and cell.is_struck for cell in checked.row.cells)
