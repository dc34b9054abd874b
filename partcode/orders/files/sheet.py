"""Rows of cells, from whatever kind of file, and the limits on them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple, Self

from partcode.model.errors import OrderFileError
from partcode.model.words import quoted

MAX_FILE_BYTES = 500_000_000
MAX_DOCUMENT_BYTES = 50_000_000
MAX_CELL = 32_767
MAX_COLUMNS = 1_000
COMMENT_MARKS = ("# ", "//")


class Cell(str):
    """The text of a cell of which the file says more than its text. Other cells are plain strings."""

    value: object = None
    """What a copy of the cell holds, where that is not the text: a number, a date, or text with its markup."""
    number_format: str | None = None
    is_struck = False
    is_unsaved_formula = False
    is_merged_down = False
    """It repeats the cell above, with which it is merged."""
    is_merged_across = False
    is_replaced = False
    """The buyer took a suggestion, so the file itself still has another text here."""

    def marked(self, **marks: object) -> Self:
        copy = type(self)(self)
        vars(copy).update(vars(self), **marks)
        return copy


def marked(text: str, **marks: object) -> Cell:
    return Cell.marked(text if isinstance(text, Cell) else Cell(text), **marks)


def typed(value: object, number_format: str | None = None) -> Cell:
    """A workbook's number, date or truth value."""
    cell = Cell(int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value)
    cell.value, cell.number_format = value, number_format
    return cell


def from_runs(runs: list[tuple[str, bool]]) -> str:
    """Text of which each run may be struck out. A correction reads as corrected; a cell struck out whole is marked."""
    whole, kept = "".join(text for text, _ in runs), "".join(text for text, is_struck in runs if not is_struck)
    if kept.strip() == whole.strip():
        return whole
    return marked(kept.strip(), value=whole) if kept.strip() else marked(whole, is_struck=True)


class Row(NamedTuple):
    number: int
    """As a spreadsheet shows it."""
    cells: list[str]
    is_prose: bool = False
    """The format itself sets it apart from the tables, as it does a paragraph of a web page."""
    is_hidden: bool = False
    depth: int = 0
    """How far it is indented or grouped."""


@dataclass(frozen=True, slots=True, eq=False)
class Sheet:
    name: str | None
    read: Callable[[], Iterator[Row]]
    """Reads the rows anew."""
    header: list[str] | None = None
    """The column names, where the format keeps them apart from the rows."""
    separator: str = ","
    is_hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()

    def rows(self) -> Iterator[Row]:
        """The rows that are not empty."""
        for row in self.read():
            cells = row.cells
            joined = "".join(cells)
            if len(joined) > MAX_CELL and max(map(len, cells)) > MAX_CELL:
                raise OrderFileError(f"Row {row.number}{self.where} has a cell of more than {MAX_CELL:,} characters.")
            if len(cells) > MAX_COLUMNS:
                if any(cells[MAX_COLUMNS:]):
                    raise OrderFileError(f"Row {row.number}{self.where} has more than {MAX_COLUMNS:,} columns.")
                row = row._replace(cells=cells[: max((at for at, cell in enumerate(cells, 1) if cell), default=0)])
            if joined and not joined.isspace():
                yield row

    @property
    def where(self) -> str:
        """Follows a row or a column in a message."""
        return f" of sheet {quoted(self.name)}" if self.name else ""


@dataclass(slots=True)
class OrderFile:
    sheets: list[Sheet]
    notes: list[str] = field(default_factory=list)
    workbook: IO[bytes] | None = None
    """The file itself, if it is an xlsx workbook that can be edited."""
    copy_note: str = ""
    """What a copy that is written anew will lack."""


def cell_at(cells: list[str], at: int | None) -> str:
    return cells[at] if at is not None and at < len(cells) else ""


def column_letters(at: int) -> str:
    return (column_letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
