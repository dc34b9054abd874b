"""What the arithmetic checks leave of the numbers that are still open."""

from collections.abc import Callable, Mapping, Sequence
from math import inf

from partcode.catalogue.fields import Field
from partcode.configurator.search import bitsets
from partcode.model.base import Number, tidy
from partcode.rules.checks import SLACK, Between, Fit, Fraction, Holes, OffList, Within
from partcode.rules.clauses import Clause

Open = dict[str, int]
"""For each open number the set of its values, counted in its own steps (1, or 0.1)."""
_Room = Fit | Within
"""A check that a greater length passes more easily. The length is the last of its fields."""


def scale(field: Field) -> int:
    return 10 if field.entry.decimal else 1


def every_value(field: Field) -> int:
    steps = scale(field)
    return bitsets.span(field.entry.min * steps - SLACK, inf, round(field.entry.max * steps))


def value_of(field: Field, step: int) -> Number:
    return tidy(step / 10) if field.entry.decimal else step


class Narrowing:
    """Applies checks to the open numbers. `culprits` are the clauses that took something away."""

    def __init__(self, fields: Mapping[str, Field], fixed: Mapping[str, Number], open_numbers: Open) -> None:
        self.fields, self.fixed, self.open = fields, fixed, dict(open_numbers)
        self.culprits: list[Clause] = []

    def apply(self, clauses: Sequence[Clause], wanted: str | None) -> bool:
        """False if no values pass. If true, each value left of `wanted` is part of some that do."""
        joint = []
        for clause in clauses:
            check = clause.check
            assert check is not None
            if self.open.keys().isdisjoint(check.fields):
                if check.objects(self.fixed):
                    self.culprits = [clause]
                    return False
            elif isinstance(check, Fraction):
                continue  # an open number is whole
            elif not isinstance(check, Between | OffList):
                joint.append((clause, check))
            elif not self._keep(clause, check.field, self.passing(check)):
                self.culprits = [c for c in self.culprits if c.blamed == clause.blamed]
                return False
        rooms = [(clause, check) for clause, check in joint if not isinstance(check, Holes)]
        return (
            self._settled(rooms, self._room_for_least)
            and all(self._on_pitch(clause, check, wanted) for clause, check in joint if isinstance(check, Holes))
            and (wanted is None or self._settled(rooms, self._most_that_fit))
        )

    def _settled(self, rooms: list[tuple[Clause, _Room]], narrow: Callable[[Clause, _Room], bool]) -> bool:
        """What is the length in one check may be the count in another, so narrowing goes on until nothing moves."""
        is_chained = any(one.length in other.fields[:-1] for _, one in rooms for _, other in rooms)
        while True:
            before = dict(self.open)
            if not all(narrow(clause, room) for clause, room in rooms):
                return False
            if not is_chained or before == self.open:
                return True

    def _keep(self, clause: Clause, name: str, bits: int) -> bool:
        if bits is not self.open[name] and bits != self.open[name]:
            self.open[name] = bits
            self.culprits.append(clause)
        return bool(bits)

    def passing(self, check: Between | OffList) -> int:
        bits, steps = self.open[check.field], scale(self.fields[check.field])
        top = bits.bit_length() - 1
        if isinstance(check, OffList):
            return bits & sum({bitsets.span(n * steps - SLACK, n * steps + SLACK, top) for n in check.listed})
        if check.low * steps > top or check.high * steps < bitsets.lowest(bits):
            return bits
        return bits ^ (bits & bitsets.span(check.low * steps, check.high * steps, top))

    def _least(self, name: str) -> Number:
        return value_of(self.fields[name], bitsets.lowest(self.open[name])) if name in self.open else self.fixed[name]

    def _room_for_least(self, clause: Clause, room: _Room) -> bool:
        """Keeps the lengths that hold the least of everything."""
        least = {name: self._least(name) for name in room.fields}
        if room.length not in self.open:
            return not room.objects(least) or self._keep(clause, next(n for n in least if n in self.open), 0)
        needed = room.needed(least) if isinstance(room, Within) else room.needed(least[room.count])
        bits = self.open[room.length]
        enough = bitsets.span(needed * scale(self.fields[room.length]), inf, bits.bit_length())
        return self._keep(clause, room.length, bits & enough)

    def _most_that_fit(self, clause: Clause, room: _Room) -> bool:
        """Keeps the counts and distances that the greatest length holds."""
        if room.length in self.open:
            longest = value_of(self.fields[room.length], self.open[room.length].bit_length() - 1)
        else:
            longest = self.fixed[room.length]
        for name in [name for name in room.fields[:-1] if name in self.open]:
            if isinstance(room, Within):
                most = longest - room.needed({end: 0 if end == name else self._least(end) for end in room.ends})
            else:
                most = room.most(longest)
            bits = self.open[name]
            if not self._keep(clause, name, bits & bitsets.span(0, most * scale(self.fields[name]), bits.bit_length())):
                return False
        return True

    def _on_pitch(self, clause: Clause, holes: Holes, wanted: str | None) -> bool:
        """length = start + end + one or more pitches, worked in tenths of a millimetre."""
        name = wanted if wanted in holes.fields and wanted in self.open else None
        name = name or next(field for field in holes.fields[::-1] if field in self.open)
        pitch = round(holes.pitch * 10)
        ends = [self._tenths(end) for end in holes.ends if end != name]
        if not holes.ends:
            ends = [1 << round(holes.low * 10), 1]
        if len(holes.ends) == 1:
            ends.append(bitsets.span(holes.low * 10 - SLACK, holes.under * 10 - SLACK, pitch * 10))
        if name == holes.length:
            top = self.open[name].bit_length() * 10 // scale(self.fields[name])
            possible = bitsets.repeated(bitsets.shifted(ends[0], ends[1], 1) << pitch, pitch, top // pitch + 1, 1)
        else:
            lengths = self._tenths(holes.length) >> pitch
            possible = bitsets.repeated(lengths, pitch, lengths.bit_length() // pitch + 1, -1)
            reach = self.open[name].bit_length() * 10 + ends[0].bit_length()
            possible = bitsets.shifted(possible & bitsets.span(0, reach, reach), ends[0], -1)
        possible = possible if self.fields[name].entry.decimal else bitsets.from_tenths(possible)
        return self._keep(clause, name, self.open[name] & possible)

    def _tenths(self, name: str) -> int:
        if name not in self.open:
            return 1 << round(self.fixed[name] * 10)
        return self.open[name] if self.fields[name].entry.decimal else bitsets.to_tenths(self.open[name])
