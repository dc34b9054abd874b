"""What the columns of a table hold, from its heading and its first rows."""

import re
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from partcode.model.words import listing, quoted
from partcode.orders import words
from partcode.orders.cell_codes import Holds, content_of, is_any_code, is_mixed_list
from partcode.orders.files.sheet import column_letters
from partcode.orders.layout.headings import PART_ROLES, QUANTITY_ROLES, filled, same_heading
from partcode.orders.layout.order_numbers import order_named_by
from partcode.orders.layout.quantity_columns import (
    count_columns,
    decimal_mark,
    is_units,
    quantity_column,
    why_uncounted,
)
from partcode.orders.layout.sample import Sample
from partcode.orders.makers import maker_of
from partcode.orders.quantities import is_figure
from partcode.orders.words import Role

Column = str | int
REMARK_ROLES = (Role.REMARK, Role.LINK, Role.PARENT, Role.ADDED)
_WEIGHTS = {Holds.NOTHING: 0, Holds.MENTION: 2, Holds.PHRASE: 3, Holds.CODE: 5}
_HAS_WORDS = re.compile(r"[^\W\d_]{3}|[^\x00-\u024f]|\d ?mm")


@dataclass(frozen=True)
class Columns:
    """One list of parts. Tables that stand side by side have one each. Columns count from 0."""

    span: range
    code: int
    quantity: int | None = None
    rival_quantities: tuple[int, ...] = ()
    """Columns that may as well be the quantity."""
    quantity_unit: str = ""
    unit: int | None = None
    maker: int | None = None
    length: int | None = None
    length_unit: str = ""
    blocks: int | None = None
    specifications: tuple[int, ...] = ()
    descriptions: tuple[int, ...] = ()

    @cached_property
    def repeatable(self) -> list[int]:
        """The columns in which a ditto mark stands for the cell above."""
        return [at for at in (self.code, self.quantity, self.unit, self.maker, self.length) if at is not None]

    @cached_property
    def has_details(self) -> bool:
        return bool(self.specifications or self.descriptions) or {self.maker, self.length, self.blocks} != {None}


class Table:
    """`code` and `quantity` are the columns that the user named."""

    def __init__(self, sample: Sample, code: Column | None, quantity: Column | None) -> None:
        self._sample, self.heading, self.roles = sample, sample.heading, sample.roles
        self.named_code, self.named_quantity = self._named(code), self._named(quantity)
        self._scores = _code_scores(sample)
        self.has_codes = bool(self._scores)
        self.code_columns = {at for at in self._scores if 2 * _bare_codes(sample, at) >= len(sample.values(at))}
        self.lists = [self._columns(span) for span in self._spans()]
        taken = {at for columns in self.lists for at in (columns.code, columns.quantity)}
        self.order_columns = [at for at in sample.columns if at not in taken and _names_orders(sample, at)]
        parts = [value for columns in self.lists for value in sample.values(columns.code)]
        self.is_mixed = is_mixed_list(parts)
        self.is_one_column = all(len(filled(cells)) <= 1 for cells in (self.heading, *(r.cells for r in sample.rows)))
        self.decimal_mark = decimal_mark(sample, self.lists[0].quantity)
        self.uncounted = why_uncounted(sample, self.lists[0].code, self.lists[0].quantity)

    def name(self, at: int) -> str:
        title = self._sample.title(at)
        return column_letters(at) + (f" ({quoted(title)})" if title else "")

    def names(self, columns: list[int]) -> str:
        return f"column{'s' * (len(columns) > 1)} {listing(map(self.name, columns), 'and')}"

    @property
    def is_headed_as_parts(self) -> bool:
        roles = set(self.roles.values())
        return not roles.isdisjoint(PART_ROLES) and not roles.isdisjoint(QUANTITY_ROLES)

    def _named(self, column: Column | None) -> int | None:
        """By heading, by number from 1, or by letter."""
        if column is None or not (wanted := str(column).strip()):
            return None
        headed = (at for at, title in enumerate(self.heading) if not wanted.isdigit() and same_heading(title, wanted))
        placed = (at for at in self._sample.columns if wanted.upper() in (str(at + 1), column_letters(at)))
        return next(headed, next(placed, None))

    def _spans(self) -> list[range]:
        """A new table begins to the right wherever a code column and a quantity column come round again."""
        sample = self._sample
        if self.named_code is not None or self.named_quantity is not None:
            return [sample.columns]
        first = self._code(sample.columns)
        twins = {
            at for at, title in enumerate(self.heading) if title.strip() and same_heading(title, sample.title(first))
        }
        codes, counts = sorted({first, *twins, *self._scores}), count_columns(sample)
        counts_lead = bool(counts) and min(counts) < codes[0] and max(counts) < codes[-1]
        starts = [0]
        for left, right in pairwise(codes):
            between = [at for at in counts if left < at < right]
            if (between and (counts_lead or max(counts) > right)) or (right in twins and right > min(twins)):
                starts.append(self._start(left, max(between) if counts_lead and between else right))
        return [range(*ends) for ends in pairwise([*starts, len(sample.columns)])]

    def _start(self, left: int, latest: int) -> int:
        """The next table begins after an empty column, or where the first heading comes again."""
        sample = self._sample
        first_title = next(filter(None, map(sample.title, sample.columns)), None)
        for at in range(latest, left + 1, -1):
            if sample.title(at) == first_title or not (sample.title(at - 1) or sample.values(at - 1)):
                return at
        return latest

    def _code(self, span: range) -> int:
        """The column with the most codes. With none, the one that is headed as the part or has the most words."""

        def likelihood(at: int) -> tuple[int, ...]:
            role = self.roles.get(at)
            texts = sum(not is_figure(value) for value in self._sample.values(at))
            is_part = role in PART_ROLES and texts > 0
            return self._scores[at], is_part, role is Role.CODE, role not in REMARK_ROLES, texts, -at

        return max(span, key=likelihood, default=0) if self.named_code is None else self.named_code

    def _columns(self, span: range) -> Columns:
        sample, code = self._sample, self._code(span)

        def headed(*roles: Role) -> list[int]:
            return [at for at in sample.headed(span, *roles) if at != code]

        quantity, rivals = quantity_column(sample, span, code)
        if self.named_quantity is not None:
            quantity, rivals = self.named_quantity, []
        length, units = next(iter(headed(Role.LENGTH)), None), headed(Role.UNIT)
        length_unit = _unit_in(sample.title(length))
        if length is not None and length + 1 in units:
            units.remove(length + 1)
            written = set(map(_unit_in, sample.values(length + 1)))
            length_unit = length_unit or (written.pop() if len(written) == 1 else "")
        if quantity is not None and (quantity + 1 in units or is_units(sample, quantity + 1)):
            units = [quantity + 1]
        described = headed(Role.NAME, Role.CODE, Role.OTHER)
        return Columns(
            span=span,
            code=code,
            quantity=quantity,
            rival_quantities=tuple(rivals),
            quantity_unit=_unit_in(sample.title(quantity), is_bracketed=True),
            unit=min(units, key=lambda at: abs(at - (quantity or 0)), default=None),
            maker=_maker_column(sample, span, code),
            length=length,
            length_unit=length_unit,
            blocks=next((at for at in headed(Role.BLOCKS) if at != quantity), None),
            specifications=tuple(headed(Role.SPECIFICATION)),
            descriptions=tuple(at for at in described if any(map(_HAS_WORDS.search, sample.values(at)))),
        )


def _code_scores(sample: Sample) -> Counter[int]:
    """How much speaks for each column as that of the codes. Weaker signs count only where there is nothing better."""
    scores, most = Counter[int](), len(sample.rows) / 2
    for at in sample.columns:
        role = sample.roles.get(at)
        for content in map(content_of, sample.values(at)) if role not in REMARK_ROLES else ():
            if content.is_part:
                scores[at] += _WEIGHTS[content.holds] + content.is_specific + (role in PART_ROLES)
    if not scores and Role.CODE not in sample.roles.values():  # under a heading such as `Replacement part`
        scores.update({at: count for at in sample.columns if (count := _bare_codes(sample, at)) > most})
    if not scores:  # names as short as CF10
        listed = (at for at in sample.columns if sample.roles.get(at) in (None, Role.CODE, Role.NAME))
        scores.update({at: count for at in listed if (count := sum(map(is_any_code, sample.values(at)))) > most})
    return Counter({at: score for at, score in scores.items() if at not in sample.hidden}) or scores


def _bare_codes(sample: Sample, at: int) -> int:
    values = sample.values(at) if sample.roles.get(at) is not Role.ADDED else []
    return sum(content_of(value).holds is Holds.CODE for value in values)


def _names_orders(sample: Sample, at: int) -> bool:
    """By its heading, or by values such as `PO-101`."""
    if sample.roles.get(at) in (Role.ORDER, Role.CUSTOMER):
        return True
    values = sample.values(at)[:5] if sample.roles.get(at) in (None, Role.POSITION) else []
    return bool(values) and all(Role.ORDER in order_named_by([value]) for value in values)


def _maker_column(sample: Sample, span: range, code: int) -> int | None:
    candidates = (at for at in span if at != code and sample.roles.get(at) not in REMARK_ROLES)
    named = {at: sum(bool(maker_of(v)) and not content_of(v).codes for v in sample.values(at)) for at in candidates}
    headed = [at for at in sample.headed(span, Role.MAKER) if at != code]
    likely = [at for at, count in named.items() if count and (at in headed or 2 * count >= len(sample.rows))]
    return max(likely, key=named.__getitem__, default=headed[0] if headed else None)


def _unit_in(heading: str, is_bracketed: bool = False) -> str:
    """The unit of length that a heading names, as in `Length (cm)`. In `Length in mm`, `in` is none."""
    if is_bracketed:
        heading = "".join(re.findall(r"[(\[,]\s*(\w+)\.?\s*(?:[)\]]|$)", heading))
    return next((unit for unit in ("mm", "cm", "m", "inch") if words.LENGTH_UNITS[unit].within(heading)), "")
