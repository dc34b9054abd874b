"""What one series lets a text go on with. Each answer is proved by a whole code that begins so."""

from collections.abc import Iterator, Mapping
from itertools import islice

from partcode.catalogue.fields import Field, is_blank, without_blanks
from partcode.catalogue.layout import Run, Slot, Text
from partcode.codec.reader import reader_of
from partcode.codec.spelling import fold
from partcode.codec.writer import write
from partcode.configurator.search import bitsets
from partcode.configurator.search.number_narrowing import scale, value_of
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import Space
from partcode.configurator.search.survey import offered_keys
from partcode.lookup.positions import Opening, number_typed
from partcode.model.base import Status, Value
from partcode.model.lookup import Completion
from partcode.model.state import Range
from partcode.model.words import listing

_FEW_NUMBERS = 10
_SAMPLES = 4
_STATUSES = (Status.AVAILABLE, Status.CONSULT)


class Continuations:
    def __init__(self, space: Space, opening: Opening) -> None:
        self.space, self.series, self.opening = space, space.series, opening
        self.rest = Run(opening.rest)
        own = opening.leaf.fields if opening.leaf else frozenset()
        passed = self.series.fields.keys() - self.rest.fields - own
        self.choices = {name: self.series.fields[name].blank for name in passed} | dict(opening.values)
        self.required = self.rest.required | own

    def __iter__(self) -> Iterator[Completion]:
        leaf = self.opening.leaf
        if leaf is None or isinstance(leaf, Text):
            meaning = self.series.title if leaf else "a whole code"
            found = [self._proved({}, self.opening.text, self._series_label, meaning)]
        elif (field := self.series.fields[leaf.field]).is_free:
            found = list(self._numbers(leaf, field))
        else:
            found = [self._with(leaf, field, value) for value in self._listed(leaf, field)]
            found.append(self._unlisted(leaf, field))
        return filter(None, found)

    @property
    def _series_label(self) -> str:
        return f"{self.series.vendor.about.name} {self.series.name}"

    def _search(self, chosen: Mapping[str, Value], status: Status) -> Search | None:
        search = Search(self.space, {**self.choices, **chosen}, status is Status.CONSULT)
        for name in self.required:
            at = self.space.position[name]
            search.domains[at] &= ~self.space.bit[at][self.series.fields[name].blank]
        return search if all(search.domains) else None

    def _listed(self, slot: Slot, field: Field) -> list[Value]:
        """The values that go on from what is begun, less those that the rules refuse at first sight."""
        begun, at = self.opening.begun, self.space.position[field.name]
        bits, offered = self.space.bit[at], offered_keys(self.space)[at]
        values = [
            value
            for value in (field.meanings if slot.pattern else slot.symbols)
            if bits.get(value, 0) & offered and not is_blank(value)
            if (written := fold(_written(slot, field, value))).startswith(begun) and written != begun
        ]
        search = self._search({}, Status.CONSULT) if values else None
        if search is None or self.space.propagate(search.domains, search.outright()):
            return []
        return [value for value in values if bits[value] & search.domains[at]]

    def _unlisted(self, slot: Slot, field: Field) -> Completion | None:
        """Says so if a number that no table lists makes a valid code too, as with a cage that is joined to length."""
        begun = self.opening.begun
        if not slot.pattern or field.name in self.series.model_fields:
            return None
        trials = (number_typed(field, slot, (begun or "9") + "0" * zeros) for zeros in range(4))
        for value in (value for value in trials if value is not None and value not in field.meanings):
            if (proof := self._with(slot, field, value)) and proof.status is Status.AVAILABLE:
                return self._as_hint(proof, f"{field.label}: also values that the catalogue does not list")
        return None

    def _as_hint(self, proof: Completion, meaning: str, ranges: tuple[Range, ...] = ()) -> Completion:
        """It ends where the number's digits go on."""
        text = self.opening.text + self.opening.begun
        about = {"text": text, "meaning": meaning, "ranges": ranges, "is_whole": proof.example == text}
        return proof.model_copy(update=about)

    def _with(self, slot: Slot, field: Field, value: Value) -> Completion | None:
        written = _written(slot, field, value)
        if not fold(written).startswith(self.opening.begun):
            return None
        label, meaning = field.label, field.meaning(value)
        if field.name == "model":
            label = self._series_label
            meaning = self.series.title + f": {meaning}" * (meaning not in self.series.title)
        elif label not in meaning:
            meaning = f"{label}: {meaning}"
        return self._proved({field.name: value}, self.opening.text + written, label, meaning)

    def _proved(self, chosen: Mapping[str, Value], text: str, label: str, meaning: str) -> Completion | None:
        for status in _STATUSES:
            search = self._search(chosen, status)
            if search and (solution := search.solve()):
                values = search.values(solution)
                code = text + write(self.series, values, layout=self.rest)
                # Letters and digits that touch may be read otherwise than they were meant.
                reading = reader_of(self.series).whole(fold(code))
                if reading and without_blanks(reading.values) == without_blanks(values):
                    return Completion(
                        text=text, label=label, meaning=meaning, status=status, is_whole=code == text, example=code
                    )
        return None

    def _numbers(self, slot: Slot, field: Field) -> Iterator[Completion | None]:
        """A few values one by one; many as their ranges, with samples unless the digits are one of them already."""
        begun = self.opening.begun
        digits = begun[: len(begun) - len(begun.lstrip("0123456789."))]
        among = self.space.numbers[field.name] & _beginning_with(field, digits, is_ended=digits != begun)
        reachable = {}
        for status in _STATUSES:
            search = self._search({}, status) if among else None
            reachable[status] = search.reachable(field.name, among) if search else 0
            among ^= reachable[status]
        every = sum(reachable.values())
        is_few = every.bit_count() <= _FEW_NUMBERS
        as_typed = number_typed(field, slot, digits)
        found = [self._with(slot, field, as_typed)] if as_typed is not None else []
        if is_few or not any(found):
            steps = _members(every) if is_few else _samples(field, reachable[Status.AVAILABLE] or every)
            found += [self._with(slot, field, value_of(field, step)) for step in steps]
        if not is_few and (proof := next(filter(None, found), None)):
            ranges = _ranges(field, reachable)
            yield self._as_hint(proof, f"{field.label}: {_in_words(field, ranges)}", ranges)
        yield from (item for item in found if item and fold(item.text) != fold(self.opening.text) + begun)


def _written(slot: Slot, field: Field, value: Value) -> str:
    return (str(value).zfill(field.entry.digits) if slot.pattern else str(value)) + slot.after[0]


def _beginning_with(field: Field, digits: str, is_ended: bool) -> int:
    """The values, counted in the field's steps, that are written with these digits first."""
    steps, width = scale(field), field.entry.digits
    top = round(field.entry.max * steps)
    whole, point, tenth = digits.partition(".")
    if not digits:
        return bitsets.span(0, top, top)
    if point and steps == 1:
        return 0
    if point or is_ended:
        first = int(whole) * steps + int(tenth or 0)
        return bitsets.span(first + 1, first + 9, top) if point and not tenth else bitsets.span(first, first, top)
    # Only a number that is padded to its width begins with a zero.
    longest = width if whole.startswith("0") else len(str(top))
    tens = (10 ** (length - len(whole)) * steps for length in range(max(width, len(whole)), longest + 1))
    return sum(bitsets.span(int(whole) * ten, (int(whole) + 1) * ten - 1, top) for ten in tens)


def _members(bits: int) -> Iterator[int]:
    return map(bitsets.lowest, bitsets.each_bit(bits))


def _samples(field: Field, bits: int) -> Iterator[int]:
    """The least counts, or the least of the roundest measures."""
    top, tens = bits.bit_length(), (100, 10, 1) if field.entry.unit else (1,)
    multiples = (bits & bitsets.repeated(1, ten, top // ten + 1, 1) for ten in tens)
    return islice(_members(next(filter(None, multiples))), _SAMPLES)


def _ranges(field: Field, reachable: Mapping[Status, int]) -> tuple[Range, ...]:
    runs = sorted((*run, status) for status, bits in reachable.items() for run in bitsets.runs(bits))
    step = value_of(field, 1)
    return tuple(
        Range(min=value_of(field, first), max=value_of(field, last), step=step, status=status)
        for first, last, status in runs
    )


def _in_words(field: Field, ranges: tuple[Range, ...]) -> str:
    parts = []
    for status in _STATUSES:
        runs = [run for run in ranges if run.status is status]
        words = [f"{run.min} to {run.max}" if run.min < run.max else str(run.min) for run in runs]
        if runs:
            text = listing(words) if len(runs) <= 4 else f"some values from {runs[0].min} to {runs[-1].max}"
            parts.append(f"{text} {field.entry.unit}".rstrip() + " with the maker's word" * (status is Status.CONSULT))
    return "; ".join(parts)
