"""The line items of one row of a table.

The cell in the code column is an item. So is any other cell that is nothing but a code, unless its heading makes it
a remark. Every other code in the row is noted.
"""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache

from partcode.codec.spelling import fold
from partcode.model.words import listing, quoted
from partcode.orders import words
from partcode.orders.cell_codes import Holds, code_shape_in, codes_beyond, content_of, looks_like_a_model
from partcode.orders.files.sheet import Cell, Row, Sheet, cell_at, column_letters
from partcode.orders.layout.columns import REMARK_ROLES, Columns, Table
from partcode.orders.layout.headings import ERROR_VALUE, PART_ROLES, filled
from partcode.orders.layout.realigning import with_missing_cell, without_extra_cells
from partcode.orders.layout.row_kinds import says_total
from partcode.orders.layout.withdrawn import withdrawn_by_cell, withdrawn_by_row
from partcode.orders.line_item import LineItem
from partcode.orders.nouns import Named, named_by
from partcode.orders.quantities import is_figure, without_exponent, without_two_readings
from partcode.orders.words import Role

_DITTO_MARK = re.compile(r"""\s*[-–]?\s*(?:["“”„″〃»]|''|,,|//)\s*[-–]?\s*""")
_NEAR_MISS = 0.75


@lru_cache(maxsize=4096)
def _is_ditto(cell: str) -> bool:
    return _DITTO_MARK.fullmatch(cell) is not None or words.DITTO.are_all_of(cell)


@lru_cache(maxsize=8192)
def _is_just_a_part(text: str) -> bool:
    return not (text.isdigit() or _is_ditto(text) or withdrawn_by_cell(text, "") or _unreadable(text))


def not_judged(cell: str, place: str, judged: Iterable[str] = ()) -> list[str]:
    """A sentence on the codes of a cell, unless they only repeat the cells that were judged."""
    codes = codes_beyond(cell, judged)
    return [f"{place} names {listing(map(quoted, codes), 'and', 6)}, which was not judged."] if codes else []


def looks_like_a_code(text: str, place: str) -> str:
    return f"{place} has {quoted(text)}, which looks like a code and was not judged."


class ItemReader:
    def __init__(self, sheet: Sheet, table: Table) -> None:
        self.sheet, self.table = sheet, table
        self._above: list[str] = []
        self._heading_width = max(filled(table.heading), default=-1) + 1
        first, *others = table.lists
        has_marks = not {Role.WITHDRAWN, Role.FITTED}.isdisjoint(table.roles.values())
        has_units = first.unit is not None or first.quantity_unit or first.rival_quantities
        self._is_simple = not (others or first.has_details or has_units or has_marks or sheet.is_hidden)

    def items(self, row: Row, order: str) -> list[LineItem]:
        if self._is_simple and (item := self._code_among_numbers(row, order)):
            return [item]
        cells = row.cells
        width, first = self._heading_width, self.table.lists[0]
        if len(cells) > width > 0 and self.sheet.separator == "," and self.sheet.name is None:
            cells = without_extra_cells(cells, first, len(cells) - width)
        elif len(cells) < width or not cells[-1]:
            cells = with_missing_cell(cells, first)
        lists = self.table.lists
        if len(lists) == 1:
            return self._items(row, cells, first, order)
        # Of tables side by side, one may have ended.
        used = [each for each in lists if any(map(str.strip, cells[each.span.start : each.span.stop]))]
        running = [each for each in used if not _is_total(cells[each.span.start : each.span.stop])]
        return [item for each in running or used or lists[-1:] for item in self._items(row, cells, each, order)]

    def _code_among_numbers(self, row: Row, order: str) -> LineItem | None:
        """Most rows of a long export hold one code and whole numbers, and so have nothing else to look for."""
        cells, table = row.cells, self.table
        code, quantity = table.lists[0].code, table.lists[0].quantity
        if len(cells) != self._heading_width or row.is_hidden or sum(map(str.isdigit, cells)) != len(cells) - 1:
            return None
        text, counted = cell_at(cells, code), None if quantity is None else cell_at(cells, quantity)
        # A workbook's cell with a mark, such as a strike, is of another type.
        if type(text) is not str or isinstance(counted, Cell) or not _is_just_a_part(text):
            return None
        self._above = cells
        return LineItem(
            text,
            counted,
            row.number,
            self.sheet.name,
            is_among_other_parts=table.is_mixed,
            order=order,
            uncounted=table.uncounted,
        )

    def _items(self, row: Row, cells: list[str], columns: Columns, order: str) -> list[LineItem]:
        cells = self._without_dittos(cells, columns)
        code, is_last = columns.code, columns is self.table.lists[-1]
        others = [
            at
            for at in range(columns.span.start, len(cells) if is_last else min(columns.span.stop, len(cells)))
            if at != code and (cell := cells[at]) and not cell.isdigit() and self.table.roles.get(at) is not Role.ADDED
        ]
        places = self._places(cells, code, others) if others else [code]
        remarks = self._remarks(cells, others, places) if others else ()
        withdrawn = withdrawn_by_row(self.sheet, row, cells, self.table.roles, columns.span, others)
        if code in self.sheet.hidden_columns and len(self.table.lists) > 1:
            withdrawn = withdrawn or "is in hidden columns"
        return [self._item(row, cells, columns, at, order, withdrawn, remarks) for at in places]

    def _without_dittos(self, cells: list[str], columns: Columns) -> list[str]:
        for at in columns.repeatable:
            if at < len(cells) and len(cells[at]) < 14 and _is_ditto(cells[at]):
                cells = [*cells[:at], cell_at(self._above, at) or cells[at], *cells[at + 1 :]]
        if len(self.table.lists) == 1:
            self._above = cells
        else:
            self._above += [""] * (columns.span.stop - len(self._above))
            self._above[columns.span.start : columns.span.stop] = [cell_at(cells, at) for at in columns.span]
        return cells

    def _places(self, cells: list[str], code: int, others: list[int]) -> list[int]:
        """The columns of the row's items."""
        table, own, places = self.table, cell_at(cells, code), [code]
        candidates = [at for at in others if table.roles.get(at) not in REMARK_ROLES and self._is_candidate(cells, at)]
        if not candidates or table.named_code is not None:
            return places
        best = max(candidates, key=lambda at: content_of(cells[at]).holds)
        if not content_of(own).is_part and _stands_in_for(own, cells[best]):
            is_beside = best >= self._heading_width > 0 and len(filled(cells[: self._heading_width])) > 1
            is_mistyped = SequenceMatcher(None, fold(own[:80]), content_of(cells[best]).codes[0]).ratio() > _NEAR_MISS
            places = [code, best] if is_beside or is_mistyped or _unreadable(own) else [best]
        for at in candidates:
            if at not in places and at not in self.sheet.hidden_columns and self._is_further_item(cells, at, places):
                places.append(at)
        return sorted(places)

    def _is_candidate(self, cells: list[str], at: int) -> bool:
        """A part; or, in a second column of codes, what may be a mistyped one."""
        is_among_codes = at in self.table.code_columns
        return content_of(cells[at]).is_part or (
            is_among_codes and bool(looks_like_a_model(cells[at]) or _unreadable(cells[at]))
        )

    def _is_further_item(self, cells: list[str], at: int, places: list[int]) -> bool:
        content = content_of(cells[at])
        if not content.is_part or (at >= self._heading_width > 0 and is_figure(cell_at(cells, at + 1))):
            return True
        if not codes_beyond(cells[at], (cell_at(cells, place) for place in places)):
            return False
        is_headed_as_code = self.table.roles.get(at) is Role.CODE
        return content.holds is Holds.CODE or (
            is_headed_as_code and content.holds is Holds.PHRASE and content.is_specific
        )

    def _remarks(self, cells: list[str], others: list[int], places: list[int]) -> tuple[str, ...]:
        remarks = []
        for at in others:
            if at in places:
                continue
            if content_of(cells[at]).codes:
                judged = (cell_at(cells, place) for place in places)
                remarks += not_judged(cells[at], f"Column {self.table.name(at)}", judged)
            elif self.table.roles.get(at) in (None, Role.REMARK) and (shape := code_shape_in(cells[at])):
                remarks.append(looks_like_a_code(shape, f"Column {self.table.name(at)}"))
        return tuple(remarks)

    def _item(
        self,
        row: Row,
        cells: list[str],
        columns: Columns,
        at: int,
        order: str,
        withdrawn: str,
        remarks: tuple[str, ...],
    ) -> LineItem:
        table, text = self.table, cell_at(cells, at)
        is_in_place = at == columns.code or (table.roles.get(at) in PART_ROLES and at in columns.span)
        if is_in_place:
            counted, uncounted = self._counted(cells, columns)
        else:
            counted, uncounted = self._counted_beside(cells, columns, at)
        withdrawn = withdrawn or withdrawn_by_cell(text, cell_at(cells, columns.quantity) if is_in_place else "")
        item = LineItem(
            str(text),
            counted,
            row.number,
            self.sheet.name,
            is_among_other_parts=table.is_mixed,
            order=order,
            withdrawn=withdrawn,
            unreadable=_unreadable(text),
            uncounted=uncounted or table.uncounted,
            remarks=remarks,
        )
        if not is_in_place or (at == columns.code and not columns.has_details):
            return item
        length = without_exponent(cell_at(cells, columns.length).strip())
        return item._replace(
            maker=str(cell_at(cells, columns.maker)),
            length=f"{length} {columns.length_unit}".strip() if length[-1:].isdigit() else length,
            blocks=cell_at(cells, columns.blocks).strip(),
            specification=_joined(cells, columns.specifications, at),
            description=_joined(cells, (*columns.descriptions, columns.code), at),
        )

    def _counted(self, cells: list[str], columns: Columns) -> tuple[str | None, str]:
        """The quantity with its unit, and why it may not be the number ordered."""
        written, uncounted = cell_at(cells, columns.quantity), ""
        if rivals := [at for at in columns.rival_quantities if cell_at(cells, at).strip() not in ("", written.strip())]:
            if columns.quantity is not None and not written.strip() and len(rivals) == 1:
                written = cells[rivals[0]]
            else:
                names = self.table.names(sorted(at for at in (columns.quantity, *rivals) if at is not None))
                uncounted = f"The quantity may be in {names}; choose with the quantity column option."
        if columns.quantity is None:
            return None, uncounted
        if isinstance(written, Cell) and written.is_merged_down:
            uncounted = uncounted or _SHARED
        elif self.table.decimal_mark and not isinstance(written, Cell):
            written = without_two_readings(written, self.table.decimal_mark)
        unit = cell_at(cells, columns.unit).strip() or columns.quantity_unit
        return f"{written} {unit}" if unit and written.strip() and not re.search(r"\d", unit) else str(
            written
        ), uncounted

    def _counted_beside(self, cells: list[str], columns: Columns, at: int) -> tuple[str | None, str]:
        """The quantity of a code that stands outside the code column."""
        is_second = content_of(cell_at(cells, columns.code)).is_part
        if is_second and cell_at(self.table.heading, at).strip():
            return self._counted(cells, columns)
        first = max(self._heading_width, columns.code + 1) if at >= self._heading_width > 0 or is_second else 0
        figures = [n for n in range(min(first, at), len(cells)) if is_figure(cells[n]) and n != columns.quantity]
        if columns.quantity is not None and is_figure(cell_at(cells, columns.quantity)) and not is_second:
            figures.append(columns.quantity)
        moved = None if columns.quantity is None else columns.quantity + at - columns.code
        if len(figures) > 1 and moved in figures:
            figures = [moved]
        if len(figures) == 1:
            return str(cells[figures[0]]), ""
        return (
            None,
            f"The code stands in column {column_letters(at)}, apart from the others, so its quantity is not known.",
        )


_SHARED = "Its quantity is merged with the row above, so it may be for both rows or for each."


def _is_total(cells: list[str]) -> bool:
    return all(says_total(cell.strip()) or is_figure(cell) for cell in cells if cell.strip()) and any(
        map(says_total, cells)
    )


def _stands_in_for(own: str, other: str) -> bool:
    """Whether a code in another column is the row's part. `Bracket | holds the MGN12H` is still a bracket."""
    content = content_of(other)
    if not content.is_part or content.holds is Holds.CODE:
        return content.is_part
    named = named_by(own)
    if named is Named.MOTION_PART or not re.search(r"[a-z]{3}|[A-Z]{5}|[^\x00-\x7f]", own):  # or a stock number
        return True
    return named is Named.NOTHING and content.holds is Holds.PHRASE and content.is_specific


def _unreadable(cell: str) -> str:
    if isinstance(cell, Cell) and cell.is_unsaved_formula:
        return "The cell is a formula whose result was not saved. Open the file in a spreadsheet program and save it."
    if cell[:1] in "#E " and ERROR_VALUE.fullmatch(cell):
        return f"The cell shows the error {quoted(cell.strip())} in place of a code. Mend its formula."
    return ""


def _joined(cells: list[str], columns: tuple[int, ...], but: int) -> str:
    """The words of these cells. A whole code among them is an item or a note already."""
    texts = (cell_at(cells, at).strip() for at in columns if at != but)
    return ", ".join(text for text in texts if text.strip("-–/") and content_of(text).holds is not Holds.CODE)
