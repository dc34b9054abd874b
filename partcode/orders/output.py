"""The order written back with a verdict on each row."""

import csv
import datetime
import io
import math
import os
import re
import secrets
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import groupby
from pathlib import Path
from typing import IO, Any

from partcode.model.base import Severity, Verdict
from partcode.model.errors import OrderFileError
from partcode.model.order import RowReport
from partcode.orders.check import Order
from partcode.orders.columns import Table
from partcode.orders.headings import ADDED_COLUMNS
from partcode.orders.sheet import MAX_CELL, TypedCell, column_letters

Rows = Iterable[tuple[Table, list[str], RowReport]]
MAX_WORKBOOK_ROWS = 1_048_575
_FORMULA = re.compile(r"\s*[=@＝＠]|[\t\r]|\s*[-+－＋](?![\d., ]*$)")
_SHOWN = {str: "General", datetime.date: "yyyy-mm-dd", datetime.datetime: "yyyy-mm-dd hh:mm", datetime.time: "hh:mm"}
_FILLS = {
    Verdict.VALID: "#DDF2DD",
    Verdict.CONSULT: "#FFF2C2",
    Verdict.INCOMPLETE: "#FFE0C2",
    Verdict.INVALID: "#FAD1D1",
    Verdict.UNRECOGNIZED: "#E7E7E7",
}


def added_cells(row: RowReport) -> list[str]:
    reports = [match.report for match in row.matches] or [row]
    reasons = []
    for report in reports:
        faults = [finding for finding in report.findings if finding.severity is not Severity.NOTE] or report.findings
        whose = f"{report.code or report.input}: " if len(reports) > 1 else ""
        reasons += [whose + fault.message + (f" ({fault.source})" if fault.source else "") for fault in faults]
    codes = "; ".join(report.code for report in reports if report.code)
    suggestion = f"{row.suggestions[0].code} ({'; '.join(row.suggestions[0].changes)})" if row.suggestions else ""
    return [codes[:MAX_CELL], row.verdict.value, " ".join(reasons)[:MAX_CELL], suggestion]


def _padded(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))


def _header(table: Table, width: int) -> list[str]:
    return [*_padded(table.header or [f"column {column_letters(at)}" for at in range(width)], width), *ADDED_COLUMNS]


def write_csv(order: Order, rows: Rows, file: IO[bytes]) -> None:
    """UTF-8 with a mark, for Excel. Several sheets follow one another, each under its header."""
    text = io.TextIOWrapper(file, "utf-8-sig", newline="")
    writer = csv.writer(text, delimiter=";" if order.tables[0].sheet.separator == ";" else ",")
    width, several, header = max(order.widths), len(order.tables) > 1, None

    def write(cells: list[str]) -> None:
        writer.writerow(["'" + cell if _FORMULA.match(cell) else cell for cell in cells])

    try:
        for table, group in groupby(rows, key=lambda row: row[0]):
            if header != (header := _header(table, width)):
                write(header + ["sheet"] * several)
            for _, cells, row in group:
                write(_padded(cells, width) + added_cells(row) + [row.sheet or ""] * several)
    finally:
        text.detach()


def write_workbook(order: Order, rows: Rows, file: IO[bytes]) -> None:
    import xlsxwriter

    if order.row_count > MAX_WORKBOOK_ROWS:
        raise OrderFileError(f"A workbook holds up to {MAX_WORKBOOK_ROWS:,} rows; write CSV.")
    with tempfile.TemporaryDirectory() as scratch:
        book = xlsxwriter.Workbook(file, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        styles = {
            verdict: {
                kind: book.add_format({"bg_color": colour, "num_format": shown}) for kind, shown in _SHOWN.items()
            }
            for verdict, colour in _FILLS.items()
        }
        bold = book.add_format({"bold": True, "bottom": 1})
        for number, (table, group) in enumerate(groupby(rows, key=lambda row: row[0]), 1):
            width = order.widths[order.tables.index(table)]
            sheet = _add_sheet(book, table, width, number)
            for at, title in enumerate(_header(table, width)):
                sheet.write_string(0, at, _inert(title), bold)
            line = 0
            for line, (_, cells, row) in enumerate(group, 1):
                for at, cell in enumerate(_padded(cells, width) + added_cells(row)):
                    _write_cell(sheet, line, at, cell, styles[row.verdict])
            sheet.autofilter(0, 0, line, width + len(ADDED_COLUMNS) - 1)
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None


def _add_sheet(book: Any, table: Table, width: int, number: int) -> Any:
    name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", table.sheet.name or "order")[:31].strip("' ")
    is_taken = any(sheet.name.lower() == name.lower() for sheet in book.worksheets())
    sheet = book.add_worksheet(f"{name[:25]} ({number})" if is_taken or not name else name)
    sheet.freeze_panes(1, 0)
    sheet.set_column(0, width, 14)
    for at, characters in ((table.code, 32), (width, 32), (width + 1, 14), (width + 2, 80), (width + 3, 50)):
        sheet.set_column(at, at, characters)
    return sheet


def _inert(text: str) -> str:
    """The writer takes text between these tags as its own markup."""
    return text + "\u200b" if text.startswith("<r>") and text.endswith("</r>") else text


def _write_cell(sheet: Any, line: int, at: int, cell: str, styles: dict[type, Any]) -> None:
    value, fill = cell.value if isinstance(cell, TypedCell) else cell, styles[str]
    if isinstance(value, bool):
        sheet.write_boolean(line, at, value, fill)
    elif isinstance(value, int | float) and math.isfinite(value):
        sheet.write_number(line, at, value, fill)
    elif isinstance(value, datetime.date | datetime.time):
        sheet.write_datetime(line, at, value, styles[type(value)])
    elif cell:
        sheet.write_string(line, at, _inert(cell), fill)
    else:
        sheet.write_blank(line, at, None, fill)


WRITERS = {".csv": write_csv, ".xlsx": write_workbook}


@contextmanager
def written_whole(path: Path) -> Iterator[IO[bytes]]:
    """The file takes its name only once it is complete."""
    draft = path.with_name(f".partcode-{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OrderFileError(f"{path} cannot be written: {error.strerror}.") from None
    finally:
        if draft.exists():
            draft.unlink()
