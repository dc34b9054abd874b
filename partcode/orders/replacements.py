"""An order with other codes in some cells, as when a buyer takes suggestions. Every other cell stays as it is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from partcode.catalogue.library import library
from partcode.codec.spelling import MAX_LENGTH
from partcode.model.base import Severity, Verdict
from partcode.model.errors import OrderFileError
from partcode.model.order import RowReport
from partcode.model.report import Finding
from partcode.model.words import quoted
from partcode.orders.files.sheet import Cell, Row, Sheet, marked
from partcode.rules.find import find
from partcode.rules.phrases import stated_quantity


class Replacement(NamedTuple):
    """Each cell of the row that reads `before` is to read `after`."""

    sheet: str | None
    row: int
    before: str
    after: str


def text_with_code(cell: str, code: str) -> str:
    """The code stands for all that the cell said of its part. A quantity is kept, and so are other codes."""
    matches = find(cell)
    if len(matches) > 1:
        for match in matches:
            if match.report.verdict is Verdict.INVALID:
                return cell[: match.span[0]] + code + cell[match.span[1] :]
        raise OrderFileError(f"The cell {quoted(cell)} has several codes; give each a row of its own.")
    count = stated_quantity(library(), cell, None) if len(cell) <= MAX_LENGTH else None
    return code if count is None else f"{count} x {code}"


def with_replacements(sheets: list[Sheet], replacements: Sequence[Replacement]) -> list[Sheet]:
    """Reading such a sheet raises OrderFileError if a replacement finds no cell."""
    by_sheet: dict[str | None, dict[int, list[Replacement]]] = {sheet.name: {} for sheet in sheets}
    for each in replacements:
        if each.sheet not in by_sheet:
            raise _not_found(each)
        by_sheet[each.sheet].setdefault(each.row, []).append(each)
    return [
        replace(sheet, read=partial(_rows, sheet, by_sheet[sheet.name])) if by_sheet[sheet.name] else sheet
        for sheet in sheets
    ]


def with_remarks(reports: Iterable[RowReport], replacements: Sequence[Replacement]) -> Iterator[RowReport]:
    """Says on each changed row what it read at first, so that whoever signs the order sees the change."""
    originals: dict[tuple[str | None, int, str], str] = {}
    for sheet, row, before, after in replacements:
        originals[sheet, row, after] = originals.get((sheet, row, before), before)
    for report in reports:
        if (original := originals.get((report.sheet, report.row, report.cell))) is None:
            yield report
        else:
            message = f"Changed from {quoted(original, MAX_LENGTH)}."
            remark = Finding(rule="order.remark", severity=Severity.NOTE, message=message)
            yield report.model_copy(update={"findings": (*report.findings, remark)})


def _rows(sheet: Sheet, by_row: dict[int, list[Replacement]]) -> Iterator[Row]:
    waiting = dict(by_row)
    above: dict[int, str] = {}
    for row in sheet.read():
        # A cell that is merged with a changed one above shows the new code too.
        changed = {at: text for at, text in above.items() if at < len(row.cells) and _is_merged_down(row.cells[at])}
        for each in waiting.pop(row.number, ()):
            texts = (changed.get(at, cell) for at, cell in enumerate(row.cells))
            places = [at for at, text in enumerate(texts) if text == each.before and not _is_merged_down(row.cells[at])]
            if not places:
                raise _not_found(each)
            changed |= dict.fromkeys(places, each.after)
        above = changed
        cells = [_changed(cell, changed[at]) if at in changed else cell for at, cell in enumerate(row.cells)]
        yield row._replace(cells=cells)
    for unmet, *_ in waiting.values():
        raise _not_found(unmet)


def _is_merged_down(cell: str) -> bool:
    return isinstance(cell, Cell) and cell.is_merged_down


def _changed(cell: str, text: str) -> Cell:
    marks = vars(cell) if isinstance(cell, Cell) else {}
    return marked(text, **marks | {"value": None, "is_replaced": not _is_merged_down(cell)})


def _not_found(each: Replacement) -> OrderFileError:
    return OrderFileError(
        f"Row {each.row} has no cell of its own that reads {quoted(each.before)}. If it repeats the row above, "
        "take the suggestion there; otherwise change the order itself."
    )
