"""xlsx, xls and ods. The reader builds each sheet as a full grid, so its extent is measured first."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from typing import IO
from xml.parsers import expat

from python_calamine import CalamineSheet, CalamineWorkbook, PasswordError, SheetTypeEnum

from partcode.model.errors import OrderFileError
from partcode.orders.sheet import MAX_COLUMNS, NumberedRow, Sheet, TypedCell

MAX_UNPACKED_BYTES = 200_000_000
MAX_GRID_CELLS = 10_000_000
_PROTECTED = "The workbook is password-protected. Save a copy without the password."
_DAMAGED = "The file is not a readable workbook: it is cut short, damaged, or another kind of document."
_FILLED_CELL = re.compile(rb"""[<:]c\s[^<>]{0,200}?\br=["']([A-Za-z]{1,7})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_SHARED_STRING = re.compile(rb"""t=["']s["'][^<>]{0,200}>\s{0,99}<(?:\w+:)?v>(\d{1,9})""")


def workbook_sheets(file: IO[bytes], is_zip: bool) -> list[Sheet]:
    try:
        if is_zip:
            _measure_archive(file)
        file.seek(0)
        book = CalamineWorkbook.from_filelike(file)
        names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        return [Sheet(name, partial(_rows, book.get_sheet_by_name(name))) for name in names]
    except (OrderFileError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the reader is no Exception
        file.seek(0)
        is_locked = isinstance(error, PasswordError) or "EncryptedPackage".encode("utf-16-le") in file.read(1 << 22)
        raise OrderFileError(_PROTECTED if is_locked else _DAMAGED) from None


def _rows(sheet: CalamineSheet) -> Iterator[NumberedRow]:
    if sheet.start is None:
        return
    # The reader begins at the first row, but at the first column that has something.
    margin = [""] * sheet.start[1]
    for number, cells in enumerate(sheet.iter_rows(), 1):
        yield number, margin + [cell if isinstance(cell, str) else _typed(cell) for cell in cells]


def _typed(value: object) -> TypedCell:
    cell = TypedCell(int(value) if isinstance(value, float) and value.is_integer() else value)
    cell.value = value
    return cell


def _measure_archive(file: IO[bytes]) -> None:
    with zipfile.ZipFile(file) as archive:
        members = archive.infolist()
        if any(member.flag_bits & 1 for member in members):
            raise OrderFileError(_PROTECTED)
        _check_bytes(sum(member.file_size for member in members))
        names = archive.namelist()
        if "META-INF/manifest.xml" in names and b"encryption-data" in archive.read("META-INF/manifest.xml"):
            raise OrderFileError(_PROTECTED)
        shared = b"".join(archive.read(name) for name in names if name.lower().endswith("sharedstrings.xml"))
        lengths = [len(text) for text in shared.split(b"si>")[1::2]]
        cells = 0
        for member in members:
            # Reading each part through also shows that it is no larger than the archive says.
            with archive.open(member) as part:
                try:
                    cells += (
                        _OpenDocumentExtent(part).cells
                        if member.filename == "content.xml"
                        else _grid_cells(part, lengths)
                    )
                except (zlib.error, expat.ExpatError):
                    raise OrderFileError(_DAMAGED) from None
            _check_extent(cells, 1)


def _check_bytes(count: int) -> None:
    if count > MAX_UNPACKED_BYTES:
        raise OrderFileError(f"The workbook unpacks to more than {MAX_UNPACKED_BYTES:,} bytes. Save it as CSV.")


def _check_extent(rows: int, columns: int) -> int:
    if columns > MAX_COLUMNS:
        raise OrderFileError(f"The workbook has a sheet with more than {MAX_COLUMNS:,} columns.")
    if rows * columns > MAX_GRID_CELLS:
        raise OrderFileError(f"The workbook's sheets span more than {MAX_GRID_CELLS:,} cells. Save it as CSV.")
    return rows * columns


def _grid_cells(part: IO[bytes], lengths: list[int]) -> int:
    """`lengths` are those of the shared strings, which the reader copies into each cell that uses one."""
    rows = columns = text = 0
    chunk = b""
    while more := part.read(1 << 20):
        chunk = chunk[-500:] + more
        if places := _FILLED_CELL.findall(chunk):
            rows = max(rows, *(int(row) for _, row in places))
            columns = max(columns, *map(_column_number, {letters for letters, _ in places}))
            _check_extent(rows, columns)
        text += sum(lengths[at] for at in map(int, _SHARED_STRING.findall(chunk)) if at < len(lengths))
        _check_bytes(text)
    return rows * columns


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**place for place, letter in enumerate(reversed(letters.upper())))


class _OpenDocumentExtent:
    """One element can stand for a million rows; only those up to the last filled cell count."""

    def __init__(self, part: IO[bytes]) -> None:
        self.cells = self._done = self._row = self._column = self._widest = 0
        self._text, self._rows_alike, self._cells_alike = 0, 1, 1
        parser = expat.ParserCreate()
        parser.CharacterDataHandler = lambda text: self._add_text(len(text))
        parser.StartElementHandler = self._element
        parser.ParseFile(part)

    def _add_text(self, length: int) -> None:
        self._text += length * self._rows_alike * self._cells_alike
        _check_bytes(self._text)

    def _element(self, name: str, attributes: dict[str, str]) -> None:
        if name == "table:table":
            self._done, self._row, self._widest = self.cells, 0, 0
        elif name == "table:table-row":
            self._rows_alike = int(attributes.get("table:number-rows-repeated", 1))
            self._row, self._column = self._row + self._rows_alike, 0
        elif name == "text:s":
            self._add_text(int(attributes.get("text:c", 1)))
        elif name.endswith("table-cell"):
            self._cells_alike = int(attributes.get("table:number-columns-repeated", 1))
            self._column += self._cells_alike
            if any(key.startswith("office:") or key == "table:formula" for key in attributes):
                self._widest = max(self._widest, self._column)
                self.cells = self._done + _check_extent(self._row, self._widest)
