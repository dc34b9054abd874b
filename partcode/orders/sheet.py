"""A table of cells, from whatever kind of file, and the limits on one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from partcode.model.errors import OrderFileError
from partcode.model.words import quoted

MAX_FILE_BYTES = 500_000_000
MAX_CELL = 32_767
MAX_COLUMNS = 1_000
COMMENT_MARKS = ("# ", "//")
NumberedRow = tuple[int, list[str]]


class TypedCell(str):
    """The text of a workbook's number or date. It keeps the value, to be written back as it was."""

    value: object


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str | None
    read: Callable[[], Iterator[NumberedRow]]
    """Reads the rows anew, each with the number that a spreadsheet shows."""
    header: list[str] | None = None
    """The column names, where the format keeps them apart from the rows."""
    separator: str = ","

    def rows(self) -> Iterator[NumberedRow]:
        """The rows that are not empty."""
        for number, cells in self.read():
            joined = "".join(cells)
            if len(joined) > MAX_CELL and max(map(len, cells)) > MAX_CELL:
                raise OrderFileError(f"Row {number}{self.where} has a cell of more than {MAX_CELL:,} characters.")
            if len(cells) > MAX_COLUMNS:
                if any(cells[MAX_COLUMNS:]):
                    raise OrderFileError(f"Row {number}{self.where} has more than {MAX_COLUMNS:,} columns.")
                cells = cells[: max((at for at, cell in enumerate(cells, 1) if cell), default=0)]
            if joined and not joined.isspace():
                yield number, cells

    @property
    def where(self) -> str:
        """Follows a row or a column in a message."""
        return f" of sheet {quoted(self.name)}" if self.name else ""


def column_letters(at: int) -> str:
    return (column_letters(at // 26 - 1) if at >= 26 else "") + chr(ord("A") + at % 26)
