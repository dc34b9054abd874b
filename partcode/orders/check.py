"""A verdict on every item of an order file: the four steps, joined."""

import pickle
import tempfile
import weakref
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from math import inf
from operator import attrgetter

from partcode.catalogue.profile import Profile, ProfileSource, as_profile
from partcode.model.errors import OrderFileError
from partcode.model.order import RowKind, RowReport
from partcode.model.words import listing, quoted
from partcode.orders.files.sheet import Sheet
from partcode.orders.files.source import Source, private_copy, read_file
from partcode.orders.judging.judge import Judge
from partcode.orders.layout.columns import Column
from partcode.orders.layout.sheets import Layout
from partcode.orders.line_item import LineItem
from partcode.orders.replacements import Replacement, with_replacements

_MOST_NOTES = 100
_BATCH = 1_000
_KINDS = list(RowKind)


def check(
    source: Source,
    *,
    column: str | int | None = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    vendor: str | None = None,
    quantity_column: str | int | None = None,
    suggestions: bool = False,
    profile: ProfileSource | None = None,
) -> "CheckedOrder":
    """Reads an order from a path or a binary file. Raises OrderFileError, before any row is given, if it cannot.

    Columns go by heading, letter or number from 1; a sheet by name or number from 1.
    """
    options = Options(column, sheet, encoding, vendor, quantity_column, as_profile(profile))
    return CheckedOrder(Order(source, options), suggestions)


class CheckedOrder:
    """Iterates over one RowReport for each item. Items are judged as they are asked for, so memory stays flat."""

    def __init__(self, order: "Order", suggestions: bool) -> None:
        self._order, self._suggestions = order, suggestions

    @property
    def notes(self) -> tuple[str, ...]:
        """How the file was read: its columns, a guessed encoding, and the codes that were seen but not judged."""
        return tuple(self._order.notes)

    @property
    def counts(self) -> dict[RowKind, int]:
        """How many of the file's non-empty rows are of each kind. Unless the rows have been read, this judges them."""
        return self._order.counts()

    def __len__(self) -> int:
        return self._order.item_count

    def __iter__(self) -> Iterator[RowReport]:
        return self._order.reports(self._suggestions)


@dataclass(frozen=True, slots=True)
class Options:
    column: Column | None = None
    sheet: str | int | None = None
    encoding: str | None = None
    vendor: str | None = None
    quantity_column: Column | None = None
    profile: Profile | None = None
    replacements: tuple[Replacement, ...] = ()


@dataclass(slots=True)
class SheetShape:
    """What a checked copy must know of a sheet."""

    heading_rows: set[int]
    width: int = 0
    first_item_row: int | None = None


class Order:
    """Opening lays the whole file out once, which finds its faults and shows the judge every item."""

    def __init__(self, source: Source, options: Options, most_rows: float = inf) -> None:
        self._judge, self._most_rows = Judge(options.vendor, options.profile), most_rows
        copy = private_copy(source)
        weakref.finalize(self, copy.close)
        self.file = read_file(copy, options.encoding)
        self.file.sheets = with_replacements(self.file.sheets, options.replacements)
        sheets = _chosen(self.file.sheets, options.sheet)
        layout = self._lay_out(sheets, Layout(options.column, options.quantity_column))
        if not self.item_count and len(sheets) == 1:
            # With nothing else to check, a plain list of unknown names is reported, not refused.
            layout = self._lay_out(sheets, Layout(options.column, options.quantity_column, takes_any_list=True))
        self._refuse_if_unread(layout, options)
        left_out = [quoted(sheet.name) for sheet in self.file.sheets if sheet not in sheets]
        if left_out:
            self.notes.append(f"Not read, as another sheet was chosen: {listing(left_out, 'and')}.")

    def _lay_out(self, sheets: list[Sheet], layout: Layout) -> Layout:
        self.item_count, self.shapes = 0, {sheet: SheetShape(set()) for sheet in self.file.sheets}
        self._items, self._unjudged = _Spool(), Counter[RowKind]()
        self._judged: Counter[RowKind] | None = None
        self._remarks: list[str] = []
        self._remark_count = 0
        for sheet in sheets:
            self._lay_out_sheet(sheet, layout)
        unlisted = self._remark_count - len(self._remarks)
        self.notes = [*self.file.notes, *layout.notes[:_MOST_NOTES], *self._remarks]
        self.notes += [f"{unlisted:,} more cells have codes that were not judged."] if unlisted else []
        return layout

    def _lay_out_sheet(self, sheet: Sheet, layout: Layout) -> None:
        shape, see, keep, before = self.shapes[sheet], self._judge.see, self._items.add, self._unjudged.total()
        for row, kind, items, remarks in layout.rows(sheet):
            if len(row.cells) > shape.width:
                shape.width = len(row.cells)
            if not items:
                self._unjudged[kind] += 1
            if kind is RowKind.HEADING:
                shape.heading_rows.add(row.number)
            for item in items:
                see(item)
                keep(item)
                shape.first_item_row = shape.first_item_row or row.number
            self.item_count += len(items)
            if remarks:
                self._remark_count += len(remarks)
                room = _MOST_NOTES - len(self._remarks)
                self._remarks += [f"Row {row.number}{sheet.where}: {remark}" for remark in remarks[:room]]
            if self.item_count > self._most_rows:
                raise OrderFileError(f"The order has more than {self._most_rows:,} rows; divide it into several.")
        if shape.first_item_row is None and self._unjudged.total() > before:
            layout.notes.append(f"Sheet {quoted(sheet.name)} has no codes and is left out.")

    def _refuse_if_unread(self, layout: Layout, options: Options) -> None:
        if not self.item_count and not self._unjudged:
            raise OrderFileError("The file is empty.")
        if not self.item_count and (layout.has_bare_heading or self._unjudged.total() == 1):
            raise OrderFileError("The file has a header but no data rows under it.")
        if options.column is not None and not layout.found_code:
            column = quoted(options.column)
            raise OrderFileError(f"There is no column {column}; give a heading, a letter or a number from 1.")
        if not self.item_count:
            raise OrderFileError("No column holds a code of a known series; choose one with the column option.")
        if options.quantity_column is not None and not layout.found_quantity:
            raise OrderFileError(f"There is no column {quoted(options.quantity_column)} for the quantity.")

    def reports(self, with_suggestions: bool) -> Iterator[RowReport]:
        counts, report = Counter[RowKind](), self._judge.report
        for _, items in groupby(self._items, attrgetter("sheet", "row")):
            # Tables side by side give a row several items; the row counts once, as the most telling of them.
            kind = None
            for item in items:
                row = report(item, with_suggestions)
                kind = row.kind if kind is None else min(kind, row.kind, key=_KINDS.index)
                yield row
            counts[kind or RowKind.LINE] += 1
        self._judged = counts

    def counts(self) -> dict[RowKind, int]:
        if self._judged is None:
            for _ in self.reports(with_suggestions=False):
                pass
        counts = self._unjudged + (self._judged or Counter())
        return {kind: counts[kind] for kind in RowKind}


class _Spool:
    """The items of an order, kept in a private temporary file between the two passes."""

    def __init__(self) -> None:
        self._file = tempfile.SpooledTemporaryFile(1 << 22)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._starts: list[int] = []
        self._last: list[LineItem] = []

    def add(self, item: LineItem) -> None:
        self._last.append(item)
        if len(self._last) == _BATCH:
            self._starts.append(self._file.tell())
            pickle.dump(list(map(tuple, self._last)), self._file)
            self._last = []

    def __iter__(self) -> Iterator[LineItem]:
        for start in self._starts:
            self._file.seek(start)
            yield from map(LineItem._make, pickle.load(self._file))
        yield from self._last


def _chosen(sheets: list[Sheet], wanted: str | int | None) -> list[Sheet]:
    if wanted is None:
        return sheets
    names = [sheet.name for sheet in sheets if sheet.name]
    if not names:
        raise OrderFileError("The file is text and has no sheets; leave out the sheet option.")
    by_name = [sheet for sheet in sheets if str(sheet.name).casefold() == str(wanted).casefold()]
    by_number = [sheet for number, sheet in enumerate(sheets, 1) if str(number) == str(wanted)]
    if not by_name and not by_number:
        raise OrderFileError(
            f"There is no sheet {quoted(wanted)}; the workbook has {listing(map(quoted, names), 'and')}."
        )
    return by_name or by_number
