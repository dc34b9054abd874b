"""Finds a sheet's header, and the columns with the code, the maker and the quantity."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice

from partcode.catalogue.library import Library
from partcode.codec.spelling import fold
from partcode.model.base import Verdict
from partcode.model.errors import OrderFileError
from partcode.model.words import listing, quoted
from partcode.orders import headings
from partcode.orders.cells import judge_cell
from partcode.orders.sheet import COMMENT_MARKS, NumberedRow, Sheet, column_letters
from partcode.orders.surroundings import maker_in

Column = str | int
_SAMPLE_ROWS, _SAMPLE_CELLS, _MOST_SAMPLES = 200, 5_000, 25
_NUMERIC = re.compile(r"\s*[-+$€£]?[\d.,' ]*\d\s*[x+%€]?\s*")
_MAY_HOLD_CODE = re.compile(r"[^\W\d_][\W_]{0,3}\d")
_WHOLE_CODE, _IN_TEXT = 3, 2


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """A sheet with its columns known. They count from 0."""

    sheet: Sheet
    header: list[str] | None
    first_row: int
    code: int
    among_codes: bool
    maker: int | None
    quantity: int | None

    def rows(self) -> Iterator[NumberedRow]:
        """The data rows. A printed export may repeat its header on each page."""
        first_row, header, code = self.first_row, self.header, self.code
        for row in self.sheet.rows():
            if row[0] >= first_row and row[1] != header and not (row[1][0][:1] in "#/" and _is_comment(row[1], code)):
                yield row

    def describe(self) -> str:
        return f"Codes are in column {_name(self.code, self.header)}{self.sheet.where}, from row {self.first_row}."


def cell_at(cells: Sequence[str], at: int | None) -> str:
    return cells[at] if at is not None and at < len(cells) else ""


def _is_comment(cells: list[str], code: int) -> bool:
    """A row that begins with an item number such as `# 4` and has something like a code is none."""
    return cells[0].startswith(COMMENT_MARKS) and not (code and _MAY_HOLD_CODE.search(cell_at(cells, code)))


def _name(at: int, header: list[str] | None) -> str:
    title = cell_at(header or (), at).strip()
    return column_letters(at) + (f" ({quoted(title)})" if title else "")


def find_table(
    packs: Library, sheet: Sheet, column: Column | None, quantity: Column | None, is_alone: bool = False
) -> Table | None:
    """None if the sheet lacks the named column or, with none named, has no column of codes."""
    sample, weights = _sample(packs, sheet, look_further=column is None)
    if not sample:
        return None
    width = max(len(cells) for _, cells in sample)
    scores = Counter[int]()
    for (_, at), weight in weights.items():
        scores[at] += weight
    filled = {at for _, cells in sample for at, cell in enumerate(cells) if cell.strip()}
    named = None if column is None else _named(column, sheet, sample, width)
    if named is None and (column is not None or not (scores or (is_alone and len(filled) == 1))):
        return None
    code = named if named is not None else min(scores or filled, key=lambda at: (-scores[at], at))
    header, first_row = _header(sheet, sample, code, weights)
    if named is None and scores:
        code = _likeliest(weights, header, first_row, sheet) if any(n >= first_row for n, _ in weights) else code
    data = [(number, cells) for number, cells in sample if number >= first_row]
    entries = [weights.get((number, code)) for number, cells in data if cell_at(cells, code).strip()]
    rows = [cells for _, cells in data]
    counted = _quantity(header, rows, code) if quantity is None else _named(quantity, sheet, sample, width)
    if quantity is not None and counted is None:
        raise OrderFileError(f"There is no column {quoted(quantity)} for the quantity.")
    among_codes = 2 * entries.count(_WHOLE_CODE) >= len(entries) or not any(
        " " in cell_at(row, code).strip() for row in rows
    )
    return Table(sheet, header, first_row, code, among_codes, _maker(packs, header, rows, code), counted)


_Weights = dict[tuple[int, int], int]
"""Row number and column of each cell that holds a code, to how surely."""


def _sample(packs: Library, sheet: Sheet, look_further: bool) -> tuple[list[NumberedRow], _Weights]:
    """The first rows; if they hold no code, also the first later stretch that does."""
    rows, first = sheet.rows(), None
    for _ in range(_MOST_SAMPLES if look_further else 1):
        stretch = list(islice(rows, _SAMPLE_ROWS))
        first = stretch if first is None else first
        cells = (
            ((n, at), cell) for n, row in stretch for at, cell in enumerate(row) if _MAY_HOLD_CODE.search(cell[:300])
        )
        weights = {place: w for place, cell in islice(cells, _SAMPLE_CELLS) if (w := _weight(packs, cell[:300]))}
        if weights:
            return first if stretch is first else first + stretch, weights
    return first or [], {}


@lru_cache(maxsize=1024)
def _weight(packs: Library, cell: str) -> int:
    report, matches = judge_cell(packs, cell, None, among_codes=False)
    if report.verdict is Verdict.UNRECOGNIZED:
        return 1 if report.findings[0].rule == "code.other-maker" else 0
    return _IN_TEXT if matches else _WHOLE_CODE


def _likeliest(weights: _Weights, header: list[str] | None, first_row: int, sheet: Sheet) -> int:
    scores = Counter[int]()
    for (number, at), weight in weights.items():
        # The columns that an earlier check added are not the order's own.
        is_ours = header is not None and headings.ADDED_COLUMNS[0] in header[: at + 1]
        scores[at] += weight if number >= first_row and not is_ours else 0
    best = sorted(at for at, score in scores.items() if score >= 0.85 * max(scores.values()))
    if len(best) > 1:
        names = listing((_name(at, header) for at in best), "and")
        raise OrderFileError(
            f"Columns {names}{sheet.where} are equally likely to hold the codes; choose one with --column."
        )
    return best[0]


def _named(column: Column, sheet: Sheet, sample: list[NumberedRow], width: int) -> int | None:
    """By heading, by number from 1, or by letter."""
    wanted = fold(str(column)).casefold()
    for cells in [sheet.header] if sheet.header else [] if wanted.isdigit() else (cells for _, cells in sample[:50]):
        for at, cell in enumerate(cells):
            if (
                wanted
                and fold(cell[:200]).casefold() == wanted
                and (len(wanted) > 2 or cells is (sheet.header or sample[0][1]))
            ):
                return at
    return next((at for at in range(width) if wanted in (str(at + 1), column_letters(at).lower())), None)


def _header(sheet: Sheet, sample: list[NumberedRow], code: int, weights: _Weights) -> tuple[list[str] | None, int]:
    """The header, and the number of the first data row. In doubt a row is data: then it is at least reported."""
    if sheet.header:
        return sheet.header, sample[0][0]
    counts = [sum(bool(cell.strip()) for cell in cells) for _, cells in sample]
    is_table = max(counts) > 1
    candidates, fullest = [], 0
    for at, ((number, cells), count) in enumerate(zip(sample[:50], counts, strict=False)):
        weight = weights.get((number, code))
        if _is_comment(cells, code):
            continue
        if weight == _WHOLE_CODE or (weight and (count > 1 or not is_table)):
            break
        title = cell_at(cells, code).strip()
        known = sum(len(cell) < 40 and bool(headings.KNOWN_WORDS.search(cell.casefold())) for cell in cells)
        numeric = sum(bool(_NUMERIC.fullmatch(cell[:40])) for cell in cells)
        is_words = not re.search(r"\d\D|\d\d", title) and (bool(title) or known > 1) and (count > 1 or not is_table)
        if (
            is_words
            and at + 1 < len(sample) + bool(known)
            and (known > numeric * 2 or (count > fullest and not numeric))
        ):
            candidates.append((count + 2 * known, -number, cells))
        fullest = max(fullest, count)
    if candidates:
        _, negative, cells = max(candidates)
        return cells, 1 - negative
    # With no header, only a lone cell above a wider table is a title.
    is_title = (
        _is_comment(cells, code)
        or (is_table and count == 1 and (number, code) not in weights and (code > 0 or " " in cells[0]))
        for (number, cells), count in zip(sample, counts, strict=True)
    )
    return None, next((number for (number, _), title in zip(sample, is_title, strict=True) if not title), sample[0][0])


def _headed(header: list[str] | None, words: re.Pattern[str], code: int) -> list[int]:
    found = [at for at, title in enumerate(header or ()) if at != code and words.search(title[:80].casefold())]
    return sorted(found, key=lambda at: len(cell_at(header or (), at)))


def _maker(packs: Library, header: list[str] | None, rows: list[list[str]], code: int) -> int | None:
    named = Counter(at for cells in rows for at, cell in enumerate(cells) if at != code and maker_of(packs, cell[:40]))
    headed = _headed(header, headings.MAKER, code)
    likely = [at for at in named if at in headed or 2 * named[at] >= len(rows)]
    return max(likely, key=named.__getitem__, default=headed[0] if headed else None)


@lru_cache(maxsize=1024)
def maker_of(packs: Library, cell: str) -> str | None:
    """The vendor that a cell begins by naming: `IKO`, `Hiwin GmbH`."""
    name = " ".join(map(fold, cell.split()))
    return packs.vendor_names.get(name.casefold()) or maker_in(packs, name.partition(" ")[0])


def _quantity(header: list[str] | None, rows: list[list[str]], code: int) -> int | None:
    """By its heading; with no header, the only column of numbers after the code."""
    if header:
        return next(iter(_headed(header, headings.QUANTITY, code)), None)
    numeric = Counter(
        at for cells in rows for at, cell in enumerate(cells) if at > code and _NUMERIC.fullmatch(cell[:40])
    )
    return next(iter(numeric)) if len(numeric) == 1 else None
