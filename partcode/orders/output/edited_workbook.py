"""The checked copy of an xlsx workbook: the workbook itself, with our columns beside its cells."""

import io
import re
import zipfile
from collections.abc import Callable, Iterable
from typing import IO, Any
from xml.sax.saxutils import escape

from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles import Font, PatternFill
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.cell_range import CellRange

from partcode.model.errors import OrderFileError
from partcode.model.order import RowReport
from partcode.model.words import listing
from partcode.orders.check import Order
from partcode.orders.files.sheet import MAX_COLUMNS, Cell, Sheet, cell_at, column_letters
from partcode.orders.files.xlsx import quiet_openpyxl
from partcode.orders.output.rows import ADDED_WIDTHS, FILLS, CheckedSheet, checked_sheets

# What openpyxl does not carry over: the name of a part, and a sign within it.
_DROPPED = {
    "macros": (r"vbaProject", rb""),
    "shapes and text boxes": (r"drawings/drawing\d*\.xml$", rb"<(?:\w+:)?(?:sp|cxnSp)[ >]"),
    "some of the formatting of charts": (r"charts/", rb""),
    "buttons and other controls": (r"ctrlProps/|activeX/", rb""),
    "embedded files": (r"embeddings/", rb""),
    "pictures in EMF, WMF or SVG format": (r"\.(?:emf|wmf|svg)$", rb""),
    "pictures in cells or page headers": (r"richData/|vmlDrawing\w*\.vml\.rels$", rb""),
    "slicers and timelines": (r"slicers/|timelines/", rb""),
    "the threads of comments": (r"threadedComments/", rb""),
    "the sizes of comment boxes": (r"comments\w*\.xml$", rb""),
    "data connections": (r"connections\.xml$", rb""),
    "the spilling of dynamic arrays": (r"xl/metadata\.xml$", rb""),
    "sparklines and the newer kinds of drop-down lists and conditional formats": (r"worksheets/[^/]*$", rb"<extLst"),
    "digital signatures": (r"_xmlsignatures/", rb""),
}
_FORMULA_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"([^>]*)>(<f[^>]*/>|<f[^>]*>[^<]*</f>)<v(?: ?/>|></v>)')
_serial: Callable[[object, object], float] = to_excel
_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")


class _Editor(ExcelReader):
    def read_worksheets(self) -> None:
        # Dates stay the numbers that they are in the file. Converted, one that is out of range would be lost.
        book: Any = self.wb
        book._date_formats = book._timedelta_formats = set()
        super().read_worksheets()


def open_for_editing(source: IO[bytes]) -> Any | None:
    """None if openpyxl fails on some part that reading the cells did not need."""
    try:
        with quiet_openpyxl():
            editor = _Editor(source, rich_text=True)
            editor.read()
    except Exception:
        return None
    return editor.wb


def write_edited_workbook(book: Any, order: Order, reports: Iterable[RowReport], file: IO[bytes]) -> list[str]:
    for checked in checked_sheets(order, reports):
        _add_columns(book[checked.sheet.name], checked)
    saved = io.BytesIO()
    try:
        with quiet_openpyxl():
            book.save(saved)
    except (ValueError, TypeError, KeyError, AttributeError):
        raise OrderFileError("The workbook has a part that cannot be written back; write the copy as CSV.") from None
    sheets = {sheet.name: sheet for sheet in order.file.sheets}
    parts = {page.path.lstrip("/"): sheets[page.title] for page in book.worksheets if page.title in sheets}
    with zipfile.ZipFile(saved) as edited, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as copy:
        for name in edited.namelist():
            content = edited.read(name)
            copy.writestr(name, _with_saved_results(content, parts[name], book.epoch) if name in parts else content)
    assert order.file.workbook is not None
    dropped = _dropped(order.file.workbook)
    return [f"The copy lacks the workbook's {listing(dropped, 'and')}."] if dropped else []


def _add_columns(page: Any, checked: CheckedSheet) -> None:
    fills, bold = {verdict: PatternFill("solid", fgColor=f"FF{rgb}") for verdict, rgb in FILLS.items()}, Font(bold=True)
    first = _first_free_column(page, checked)
    is_used = False
    for row, added, verdict in checked.rows:
        for at, text in enumerate(row.cells, 1):
            if isinstance(text, Cell) and text.is_replaced:
                page.cell(row.number, at, ILLEGAL_CHARACTERS_RE.sub(" ", text)).data_type = "s"
        for at, text in enumerate(added, first):
            cell = page.cell(row.number, at, ILLEGAL_CHARACTERS_RE.sub(" ", text) or None)
            cell.data_type, is_used = "s" if text else "n", True  # never a formula
            if verdict:
                cell.fill = fills[verdict]
            else:
                cell.font = bold
    if is_used:
        _set_widths(page, first)


def _first_free_column(page: Any, checked: CheckedSheet) -> int:
    """Counted from 1: beyond every value, merged range and table, and beyond hidden columns unless all are."""
    areas = [*page.merged_cells.ranges, *(CellRange(table.ref) for table in page.tables.values())]
    taken = max([checked.width, *(area.max_col for area in areas if area.max_col <= MAX_COLUMNS)])
    hidden = checked.sheet.hidden_columns
    shown = (at for at in range(taken, MAX_COLUMNS) if hidden.isdisjoint(range(at, at + len(ADDED_WIDTHS))))
    first = next(shown, taken) + 1
    for area in list(page.merged_cells.ranges):
        if area.max_col >= first:  # a title merged across the whole sheet
            page.unmerge_cells(area.coord)
            page.merge_cells(None, area.min_row, area.min_col, area.max_row, max(first - 1, area.min_col))
    return first


def _set_widths(page: Any, first: int) -> None:
    """One setting may cover a run of columns. Such a run is cut where ours begin, as runs must not overlap."""
    for letters, run in list(page.column_dimensions.items()):
        if run.min and first <= run.min < first + len(ADDED_WIDTHS):
            del page.column_dimensions[letters]
        elif run.min and run.min < first <= run.max:
            run.max = first - 1
    for at, width in enumerate(ADDED_WIDTHS, first):
        page.column_dimensions[column_letters(at - 1)].width = width


def _with_saved_results(xml: bytes, sheet: Sheet, epoch: Any) -> bytes:
    """openpyxl writes a formula without its result, and only a spreadsheet program would calculate it again."""
    if b"<f" not in xml:
        return xml
    rows = {row.number: row.cells for row in sheet.read()}
    columns = {column_letters(at).encode(): at for at in range(MAX_COLUMNS)}

    def restored(found: re.Match[bytes]) -> bytes:
        cell = cell_at(rows.get(int(found[2]), []), columns.get(found[1]))
        value = cell.value if isinstance(cell, Cell) else None
        if isinstance(cell, Cell) and cell.is_unsaved_formula:
            return found[0]
        if isinstance(value, bool):
            kind, text = "b", str(int(value))
        elif value is not None and not isinstance(value, str):
            kind, text = "n", repr(value if isinstance(value, int | float) else _serial(value, epoch))
        else:
            kind, text = "e" if cell in _ERRORS else "str", escape(ILLEGAL_CHARACTERS_RE.sub(" ", cell))
        start = b'<c r="%s%s"%s' % (found[1], found[2], re.sub(rb' t="\w+"', b"", found[3]))
        return b'%s t="%s">%s<v>%s</v>' % (start, kind.encode(), found[4], text.encode())

    return _FORMULA_CELL.sub(restored, xml)


def _dropped(source: IO[bytes]) -> list[str]:
    with zipfile.ZipFile(source) as archive:
        return [
            what
            for what, (part, sign) in _DROPPED.items()
            if any(re.search(sign, archive.read(name)) for name in archive.namelist() if re.search(part, name))
        ]
