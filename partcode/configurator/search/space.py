"""A series' clauses laid out for searching: each field's possible keys are the bits of an int."""

from collections.abc import Iterator, Sequence
from functools import cache, reduce
from itertools import accumulate, compress
from operator import and_, getitem, or_

from partcode.catalogue.derived import Derived
from partcode.catalogue.fields import FORM, OTHER, Condition, Field
from partcode.catalogue.layout import needed_with, possible_with, slots
from partcode.catalogue.profile import NOT_OFFERED, Profile
from partcode.catalogue.series import Series
from partcode.configurator.search.certain_objections import certain_objections
from partcode.configurator.search.number_narrowing import every_value, scale
from partcode.model.base import Severity, Value
from partcode.rules.checks import Check
from partcode.rules.clauses import Clause, ClauseIndex, Origin, Role, gaps
from partcode.rules.geometry import NUMBER_RANGE
from partcode.rules.rulebook import rulebook_of

Domains = list[int]
LAYOUT = Origin("layout", Severity.ERROR, None)
_OUTSIDE_THE_OFFER = Origin(NOT_OFFERED, Severity.ERROR, None, "It is not in the range on offer.")


def masks_by_domain(masks: list[int], every: bool) -> Derived[int, int]:
    """From a domain to the AND, or the OR, of the masks of its keys."""
    join = and_ if every else or_
    return Derived(lambda domain: reduce(join, (mask for at, mask in enumerate(masks) if domain >> at & 1)), 4096)


class Space:
    def __init__(self, series: Series, offer: Sequence[Condition] = ({},)) -> None:
        self.series = series
        self.fields = list(series.fields.values())
        self.position = {name: at for at, name in enumerate(series.fields)}
        rules = (clause for clause in rulebook_of(series).index.clauses if clause.origin.severity is not Severity.NOTE)
        clauses = [*rules, *_layout_clauses(series), *_offer_clauses(series, offer)]
        self.index = ClauseIndex(clauses, series.fields)
        self.keys = [_keys_in_order(field) for field in self.fields]
        self.bit = [{key: 1 << at for at, key in enumerate(keys)} for keys in self.keys]
        self.masks = [
            [self.index.masks[f.name][key] for key in keys] for f, keys in zip(self.fields, self.keys, strict=True)
        ]
        self.certain = [masks_by_domain(masks, every=True) for masks in self.masks]
        self.possible = [masks_by_domain(masks, every=False) for masks in self.masks]
        # A number that no table lists can be chosen, but is not offered.
        readable = [
            sum(bit for key, bit in bits.items() if key != OTHER or field.is_free)
            for field, bits in zip(self.fields, self.bit, strict=True)
        ]
        self.errors = sum(1 << at for at, c in enumerate(clauses) if c.origin.severity is Severity.ERROR)
        self.plain = sum(1 << at for at, c in enumerate(clauses) if c.check is None)
        by_check: dict[Check, int] = {}
        for at, clause in enumerate(clauses):
            if clause.check is not None:
                by_check[clause.check] = by_check.get(clause.check, 0) | 1 << at
        self.certain_objections = certain_objections(by_check)
        self.numbers = {field.name: every_value(field) for field in self.fields if field.is_free}
        self.ranges = {
            name: sum(1 << at for at, c in enumerate(clauses) if c.origin.rule == NUMBER_RANGE and name in c.when)
            for name in self.numbers
        }
        """The clauses that `numbers` already keeps to."""
        self.steps = {name: scale(series.fields[name]) for name in self.numbers}
        self.checked = {name for check in by_check for name in check.fields}

        # What the rules refuse in every code is dropped once, not in each search.
        self.unchosen: Domains = list(readable)
        if self.propagate(self.unchosen, self.errors & self.plain):
            self.unchosen = readable

    def domain(self, name: str, keys: frozenset[Value]) -> int:
        return sum(map(self.bit[self.position[name]].__getitem__, keys))

    def applying(self, domains: Domains) -> int:
        """The clauses whose conditions hold throughout the domains."""
        mask: int = reduce(and_, map(getitem, self.certain, domains))
        return mask

    def hanging_on_each(self, domains: Domains, among: int) -> list[int]:
        """For each field, the clauses whose conditions on all other fields hold."""
        certain = list(map(getitem, self.certain, domains))
        before = accumulate(certain, and_, initial=among)
        after = list(accumulate(reversed(certain), and_, initial=among))[-2::-1]
        return list(map(and_, before, after))

    def propagate(self, domains: Domains, forbidden: int) -> int:
        """Drops each key that would complete a forbidden clause. Returns the clauses that empty a field, or 0."""
        changed = True
        while changed:
            changed = False
            # Most clauses are already out of the question, and the rest are soon sifted.
            alive = reduce(and_, map(getitem, self.possible, domains), forbidden)
            threats = self.hanging_on_each(domains, alive) if alive else []
            for at, threat in compress(enumerate(threats), threats):
                kept = domains[at] & sum(1 << k for k, mask in enumerate(self.masks[at]) if not mask & threat)
                if not kept:
                    return int(threat)
                domains[at], changed = kept, True
        return 0


def _keys_in_order(field: Field) -> list[Value]:
    """The blank comes first: a search tries the plainest code first."""
    return [key for key in dict.fromkeys((field.blank, *field.meanings, OTHER)) if key in field.keys]


def _layout_clauses(series: Series) -> Iterator[Clause]:
    """What a form's layout can say. Reading a code ensures these; a search has to be told."""
    for form, layout in series.forms.items():
        here = {FORM: frozenset[Value]({form})}
        for name, field in series.fields.items():
            blank = frozenset({field.blank})
            if name == FORM:
                continue
            symbols = {symbol for slot in slots(layout) if slot.field == name for symbol in slot.symbols}
            if name not in layout.fields or (not field.is_number and field.keys - blank - symbols):
                yield Clause(LAYOUT, {**here, name: field.keys - blank - symbols}, (name, FORM))
            if name in layout.required:
                yield Clause(LAYOUT, {**here, name: blank}, (name, FORM), role=Role.MISSING)
            if name not in layout.fields:
                continue
            given = {**here, name: field.keys - blank}
            for other in sorted(needed_with(layout, name) - layout.required - {name}):
                absent = frozenset({series.fields[other].blank})
                yield Clause(LAYOUT, {**given, other: absent}, (other, name), role=Role.MISSING)
            for other in sorted(layout.fields - possible_with(layout, name)):
                present = series.fields[other].keys - {series.fields[other].blank}
                yield Clause(LAYOUT, {**given, other: present}, (other, name))


def _offer_clauses(series: Series, offer: Sequence[Condition]) -> Iterator[Clause]:
    for gap, name in gaps(offer, series.fields, {}):
        yield Clause(_OUTSIDE_THE_OFFER, gap or {FORM: series.fields[FORM].keys}, (name or FORM,))


def space_of(series: Series, profile: Profile | None = None) -> Space:
    """With a profile, what it does not offer is ruled out like what is not made."""
    if profile is None or not all(offer := profile.offer_of(series.vendor.key, series.name)):
        return _space(series, None)
    return _space(series, tuple(tuple(row.items()) for row in offer))


@cache
def _space(series: Series, offer: tuple[tuple[tuple[str, frozenset[Value]], ...], ...] | None) -> Space:
    """Kept by the content of the offer, so that loading a profile again builds nothing new."""
    return Space(series) if offer is None else Space(series, [dict(row) for row in offer])
