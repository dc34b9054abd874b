"""Checks across the items of one order: loose parts that do not mate, and matched sets in the wrong quantity."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property

from partcode.catalogue.layout import slots
from partcode.catalogue.library import Library
from partcode.catalogue.series import Series
from partcode.codec.patterns import Mode, PatternBuilder, any_of
from partcode.codec.reader import Reading
from partcode.codec.spelling import MAX_LENGTH, fold
from partcode.codec.split_entries import rail_series_of
from partcode.model.base import Severity, Value
from partcode.model.details import Details
from partcode.model.report import Finding
from partcode.model.words import quoted
from partcode.orders.line_item import LineItem
from partcode.orders.quantities import Quantity
from partcode.rules.mating import mating_faults
from partcode.rules.resolve import books_for
from partcode.rules.rulebook import Rulebook

MATCHED_SETS = "matched_sets"
LOOSE_FORMS = ("block", "rail")
_Kind = tuple[object, ...]


@dataclass(frozen=True, slots=True)
class _Part:
    reading: Reading
    place: str


@cache
def _mating_fields(series: Series) -> tuple[str, ...]:
    agreed = (*series.mating.must_agree, *series.mating.should_agree) if series.mating else ()
    conditions = (name for entry, _ in series.split for name in entry.when)
    names = dict.fromkeys(("form", *series.model_fields, *agreed, *conditions))
    return tuple(name for name in names if name in series.fields and not series.fields[name].is_free)


def _kind(series: Series, values: Mapping[str, Value]) -> _Kind:
    return series, *map(values.get, _mating_fields(series))


@cache
def _sieve(books: tuple[Rulebook, ...]) -> re.Pattern[str]:
    """Passes every code that is a loose part or a matched set, at a fraction of the cost of reading it."""
    patterns = ["(?!)"]
    for series in (book.series for book in books):
        for form, layout in series.forms.items():
            if form in LOOSE_FORMS:
                patterns.append(PatternBuilder(series, Mode()).build(layout) + "$")
            patterns += (rf".+{any_of(slot.before)}\d[A-Z\d]*$" for slot in slots(layout) if slot.field == MATCHED_SETS)
        patterns += (f".+{any_of(field.entry.matched_sets)}" for field in series.fields.values())
    return re.compile("|".join(dict.fromkeys(patterns)), re.ASCII)


def is_plain_set(packs: Library, text: str, vendor: str | None) -> bool:
    """Whether a text is a code that has no bearing on other items. It is told without judging the code."""
    folded = fold(text) if len(text) <= MAX_LENGTH else ""
    books = books_for(packs, folded, vendor)
    return bool(books) and not _sieve(books).match(folded) and any(book.reader.whole(folded) for book in books)


def bears_on_others(reading: Reading) -> bool:
    return reading.form in LOOSE_FORMS or _matched_group(reading)[1] > 1


def _matched_group(reading: Reading) -> tuple[str, int]:
    """The field that says how many sets are made as one group, by a number or a symbol; and that many."""
    for name in reading.given:
        value = reading.values[name]
        sets = value if name == MATCHED_SETS else reading.series.fields[name].entry.matched_sets.get(str(value))
        if isinstance(sets, int):
            return name, sets
    return MATCHED_SETS, 1


class OrderSurvey:
    """Sees every item of an order once, then knows what to say of each. It keeps one part of each kind."""

    def __init__(self) -> None:
        self._parts: dict[_Kind, _Part] = {}
        self._totals: dict[str, Counter[str | None]] = {}
        """For each matched code, its quantity on each sheet."""
        self._uncounted: dict[str, tuple[Severity, str]] = {}

    def see(self, reading: Reading, item: LineItem, quantity: Quantity) -> None:
        if reading.form in LOOSE_FORMS:
            if (kind := _kind(reading.series, reading.values)) not in self._parts:
                self._parts[kind] = _Part(reading, _place(item))
        elif reason := item.uncounted or quantity.doubt or (quantity.fault if quantity.number != 0 else ""):
            if self._uncounted.get(reading.code, (Severity.NOTE,))[0] is Severity.NOTE:
                self._uncounted[reading.code] = Severity.CONSULT, f"The total is not known ({_place(item)}). {reason}"
        elif quantity.number is None:
            self._uncounted.setdefault(reading.code, (Severity.NOTE, "The order gives no quantity."))
        else:
            self._totals.setdefault(reading.code, Counter())[item.sheet] += int(quantity.number)

    def finding_for(self, reading: Reading, item: LineItem) -> Finding | None:
        if reading.form in LOOSE_FORMS:
            return self._unmated.get(_kind(reading.series, reading.values))
        (field, sets), totals = _matched_group(reading), self._totals.get(reading.code, Counter())
        groups, advice = f"These come in matched groups of {sets}", f"a multiple of {sets}."
        source = None
        if reading.code in self._uncounted:
            severity, reason = self._uncounted[reading.code]
            severity = Severity.CONSULT if totals else severity
            message = f"{groups}. {reason} See that the total is {advice}"
        elif totals.total() % sets:
            whose = f"order {quoted(item.order)}" if item.order else "the order"
            severity, source = Severity.ERROR, reading.series.source
            message = f"{groups}, but {whose} has {totals.total()} in all; order {advice}"
        elif totals[item.sheet] % sets:
            severity = Severity.CONSULT
            message = (
                f"{groups}. This sheet has {totals[item.sheet]} and all sheets have {totals.total()}, "
                "which is right only if the sheets are one order."
            )
        else:
            return None
        details = Details(
            field="quantity", value=None if reading.code in self._uncounted else totals.total(), limit=sets
        )
        return Finding(
            rule="order.matched-sets",
            severity=severity,
            message=message,
            fields=(field,),
            source=source,
            details=details,
        )

    @cached_property
    def _unmated(self) -> dict[_Kind, Finding]:
        by_size: dict[object, dict[_Kind, _Part]] = {}
        for kind, part in self._parts.items():
            by_size.setdefault(part.reading.values.get("size"), {})[kind] = part
        return {kind: finding for parts in by_size.values() for kind, finding in _unmated(parts)}


def _place(item: LineItem) -> str:
    return f"row {item.row}" + (f" of sheet {quoted(item.sheet)}" if item.sheet else "")


def _faults(one: _Part, other: _Part) -> Iterator[Finding]:
    block, rail = (one, other) if one.reading.form == "block" else (other, one)
    return mating_faults(block.reading, rail.reading)


def _unmated(parts: dict[_Kind, _Part]) -> Iterator[tuple[_Kind, Finding]]:
    """A part with no mate is a spare, unless the order has a counterpart of its family, or another lone one."""
    families: dict[tuple[Series, str], list[_Part]] = {}
    keys = {}
    for kind, part in parts.items():
        is_block = part.reading.form == "block"
        family = rail_series_of(part.reading) if is_block else part.reading.series
        families.setdefault((family, part.reading.form), []).append(part)
        keys[kind] = family, "rail" if is_block else "block"
    lone = {
        kind: part
        for kind, part in parts.items()
        if all(any(_faults(part, other)) for other in families.get(keys[kind], ()))
    }
    first_lone = {part.reading.form: part for part in reversed(lone.values())}
    for kind, part in lone.items():
        other = families.get(keys[kind], [first_lone.get(keys[kind][1])])[0]
        if other is not None:
            fault, wanted = next(_faults(part, other)), other.reading.form
            message = f"It mates with no {wanted} of this order, such as {other.reading.code} in {other.place}."
            changes = {"rule": "order.mate", "severity": Severity.CONSULT, "message": f"{message} {fault.message}"}
            yield kind, fault.model_copy(update=changes)
