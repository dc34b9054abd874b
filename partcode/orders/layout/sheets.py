"""Accounts for every row of a sheet: it is a heading, a title or a total, or it gives line items."""

from collections.abc import Iterator
from itertools import chain, groupby, islice
from operator import attrgetter
from typing import NamedTuple

from partcode.model.order import RowKind
from partcode.orders.cell_codes import code_shape_in, content_of
from partcode.orders.files.sheet import Row, Sheet, cell_at
from partcode.orders.layout.columns import Column, Table
from partcode.orders.layout.headings import (
    Placed,
    is_comment,
    joined_heading,
    placed_rows,
    same_heading,
)
from partcode.orders.layout.items import ItemReader
from partcode.orders.layout.order_numbers import OrderNumbers
from partcode.orders.layout.row_kinds import is_labelled, kind_of, shows_no_value
from partcode.orders.layout.sample import Sample
from partcode.orders.layout.titles import read_title
from partcode.orders.line_item import LineItem
from partcode.orders.quantities import is_figure
from partcode.orders.words import Role

SAMPLE_ROWS = 200


class Accounted(NamedTuple):
    """A row that has items is of the kind `LINE` here. Judging tells withdrawn rows and other parts from it."""

    row: Row
    kind: RowKind
    items: list[LineItem]
    remarks: list[str]
    """Sentences about the codes of the row that were not judged."""


class Layout:
    """Reads the sheets of one file in turn."""

    def __init__(self, code: Column | None, quantity: Column | None, takes_any_list: bool = False) -> None:
        self.code, self.quantity, self._takes_any_list = code, quantity, takes_any_list
        self.notes: list[str] = []
        self.found_code = self.found_quantity = False
        self.has_bare_heading = False
        """Whether the last heading has no rows under it."""
        self._code_headings: set[str] = set()
        self._orders = OrderNumbers()

    def rows(self, sheet: Sheet) -> Iterator[Accounted]:
        named = [name for name in (self.code, self.quantity) if isinstance(name, str) and len(name) > 2]
        heading, reader = sheet.header or [], None
        self._orders.begin_sheet(sheet.name)
        for are_headings, group in groupby(placed_rows(sheet, named), attrgetter("is_heading")):
            if are_headings:
                rows = [placed.row for placed in group]
                heading = joined_heading(rows)
                self.has_bare_heading = True
                yield from (Accounted(row, RowKind.HEADING, [], []) for row in rows)
                continue
            sample = list(islice(group, SAMPLE_ROWS))
            self.has_bare_heading &= all(placed.row.is_prose for placed in sample)
            # A printed export repeats its heading on each page.
            if reader is None or reader.table.heading != heading or not reader.table.has_codes:
                reader = self._reader(sheet, heading, sample)
            rest = chain(sample, group)  # noqa: B031
            yield from self._table_rows(sheet, reader, rest) if reader else self._loose_rows(sheet, heading, rest)

    def _reader(self, sheet: Sheet, heading: list[str], sample: list[Placed]) -> ItemReader | None:
        """None if these rows are no list of parts."""
        rows = [placed.row for placed in sample if not placed.row.is_prose and not is_comment(placed.row.cells)]
        table = Table(Sample(heading, rows, sheet.hidden_columns), self.code, self.quantity)
        if not rows or not self._is_list_of_parts(table, rows, sample):
            return None
        self.found_code |= table.named_code is not None
        self.found_quantity |= table.named_quantity is not None
        codes = [columns.code for columns in table.lists]
        self._code_headings.update(title for at in codes if (title := cell_at(heading, at).strip()))
        self.notes.append(f"Codes are in {table.names(codes)}{sheet.where}, from row {rows[0].number}.")
        guessed = [c.quantity for c in table.lists if c.quantity is not None and c.quantity not in table.roles]
        if guessed and table.named_quantity is None:
            self.notes.append(
                f"Quantities are taken from {table.names(guessed)}; the quantity column option overrides."
            )
        return ItemReader(sheet, table)

    def _is_list_of_parts(self, table: Table, rows: list[Row], sample: list[Placed]) -> bool:
        is_preamble = sample[-1].precedes_heading and not table.heading
        if table.named_code is not None and not is_preamble:
            return True
        if not is_preamble and (table.has_codes or table.is_headed_as_parts):
            return True
        if any(same_heading(title, known) for title in table.heading for known in self._code_headings):
            return True
        if self._takes_any_list and not is_preamble and (table.is_one_column or Role.CODE in table.roles.values()):
            return True
        if table.is_one_column and not is_preamble:
            return all(code_shape_in(cell) for row in rows for cell in row.cells if cell.strip())
        counted = [row.cells for row in rows if any(map(is_figure, row.cells)) and not is_labelled(row.cells)]
        is_long = len(sample) == SAMPLE_ROWS and len(counted) > len(rows) / 2 and not table.heading
        has_error = not is_preamble and any(shows_no_value(cell_at(cells, table.lists[0].code)) for cells in counted)
        has_code = any(content_of(cell).is_part or code_shape_in(cell) for cells in counted for cell in cells)
        return is_long or has_error or has_code

    def _table_rows(self, sheet: Sheet, reader: ItemReader, rows: Iterator[Placed]) -> Iterator[Accounted]:
        table, is_apart = reader.table, not reader.table.heading
        for row, _, follows_gap, precedes_heading in rows:
            is_apart = is_apart or follows_gap
            kind = RowKind.TITLE if row.is_prose else kind_of(table, row.cells, is_apart or precedes_heading)
            if kind is RowKind.LINE:
                is_apart = False
                items = reader.items(row, self._orders.of_row(row.cells, table.order_columns))
                remarks = [remark for item in items for remark in item.remarks]
                yield Accounted(row, kind, items, list(dict.fromkeys(remarks)) if remarks else remarks)
            else:
                is_apart = is_apart or kind is RowKind.TOTAL
                self._orders.see_title(row.cells, [])
                yield self._title(sheet, row, table.heading, kind)

    def _loose_rows(self, sheet: Sheet, heading: list[str], rows: Iterator[Placed]) -> Iterator[Accounted]:
        for placed in rows:
            self._orders.see_title(placed.row.cells, heading)
            yield self._title(sheet, placed.row, heading, RowKind.TITLE)

    def _title(self, sheet: Sheet, row: Row, heading: list[str], kind: RowKind) -> Accounted:
        items, remarks = read_title(sheet, row, heading, self._orders.current, may_order=self.code is None)
        return Accounted(row, RowKind.LINE if items else kind, items, remarks)
