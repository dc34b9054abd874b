"""Finds a whole code that has some given choices and that no rule objects to, or shows that there is none.

Each field has a *domain*: the keys that it may still take, as the bits of an int. Each free number, such as a rail
length, has a set of values in the same way. The search then repeats three steps.

1. **Guess.** Take a model that fits the domains, and for every other field the hinted key, or else the plainest.
2. **Test.** A clause with no arithmetic either objects to the guess or does not. Those with arithmetic narrow the free
   numbers, and object if they leave none. If nothing objects, the guess is a solution.
3. **Split.** Otherwise cut one domain in two, so that the objecting clause cannot apply in one half, and search both.

The halves cover the whole and each is smaller, so the search ends and misses nothing. The first guess is mostly right.
To list all values that a number can take, the search goes on after each solution, with the values not yet seen.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf

from partcode.catalogue.fields import OTHER
from partcode.configurator.search import bitsets
from partcode.configurator.search.model_index import model_index_of
from partcode.configurator.search.number_narrowing import Narrowing, Open, scale, value_of
from partcode.configurator.search.space import Domains, Space
from partcode.model.base import Number, Value
from partcode.rules.checks import Between, Holes, OffList
from partcode.rules.clauses import Clause


@dataclass(frozen=True, slots=True)
class Solution:
    picks: Domains
    """One key for each field."""
    checks: int
    """The clauses whose arithmetic the open numbers can pass together."""
    open: Open
    fixed: Mapping[str, Number]


class Search:
    """Completions of `choices` that are valid or, if `lenient`, no worse than consult."""

    def __init__(self, space: Space, choices: Mapping[str, Value], lenient: bool) -> None:
        self.space, self.choices = space, choices
        self.forbidden = space.errors if lenient else space.index.all
        self.domains = list(space.unchosen)
        self.fixed: dict[str, Number] = {}
        """The numbers that are chosen."""
        for name, value in choices.items():
            bits = space.bit[at := space.position[name]]
            self.domains[at] = bits.get(value) or bits[OTHER]
            if value is not None and not isinstance(value, str):
                self.fixed[name] = value
        self.open: Open = {name: bits for name, bits in space.numbers.items() if name not in choices}
        self.forbidden &= ~sum(map(space.ranges.__getitem__, self.open))
        self._bounds = dict.fromkeys(space.checked, (-inf, inf)) | {name: (n, n) for name, n in self.fixed.items()}
        self._listed = [name for name in space.checked if space.series.fields[name].meanings and name not in choices]
        self._models = model_index_of(space, lenient)
        self._last_outright: tuple[Open, int] | None = None
        self.explaining = False
        """Whether a failure is worth tracing to a clause."""
        self._wanted: str | None = None
        self._unseen = 0
        """For `reachable`: the number asked about, and those of its values that no solution has had yet."""
        self.hint: Domains = self.domains
        """Keys to try first."""
        self.culprit: Clause | None = None
        """The clause that ended the last attempt."""

    def outright(self, open_numbers: Open | None = None) -> int:
        """The forbidden clauses that object whatever the open numbers are."""
        numbers = self.open if open_numbers is None else open_numbers
        if self._last_outright and self._last_outright[0] is numbers:
            return self._last_outright[1]
        bounds = dict(self._bounds)
        for name, bits in numbers.items():
            steps = self.space.steps[name]
            bounds[name] = bitsets.lowest(bits) / steps, (bits.bit_length() - 1) / steps
        self._last_outright = (
            numbers,
            sum([objecting(bounds) for objecting in self.space.certain_objections], self.space.plain) & self.forbidden,
        )
        return self._last_outright[1]

    def solve(self, domains: Domains | None = None) -> Solution | None:
        found = self._search(list(domains or self.domains), self.open)
        if found:
            self.hint = found.picks
        return found

    def reachable(self, name: str, among: int) -> int:
        """Those of a free number's values `among` that some completion has."""
        at = self.space.position[name]
        domains = list(self.domains)
        domains[at] = self.space.bit[at][OTHER]
        self._wanted, self._unseen = name, among
        self._search(domains, self.open)
        self._wanted = None
        return among ^ self._unseen

    def _search(self, domains: Domains, open_numbers: Open) -> Solution | None:
        """While a number is wanted this goes on after each solution, until nothing new can be found."""
        space, wanted = self.space, self._wanted
        while (numbers := self._with_only_unseen(open_numbers)) is not None:
            open_numbers, outright = numbers, self.outright(numbers)
            guess = self._guess(domains, outright)
            if guess is None:
                return None
            picks, applying = guess
            if applying & outright:
                return self._split([next(space.index.among(applying & outright))], domains, picks, numbers)
            narrowing = Narrowing(space.series.fields, self._with_listed(picks), numbers)
            if not narrowing.apply(list(space.index.among(applying)), wanted):
                return self._split(narrowing.culprits, domains, picks, numbers)
            if not wanted:
                return Solution(picks, applying, numbers, narrowing.fixed)
            self._unseen &= ~narrowing.open[wanted]
        return None

    def _with_only_unseen(self, numbers: Open) -> Open | None:
        """The open numbers, less the values of the wanted one that a solution already has. None if that is all."""
        if not self._wanted or (unseen := numbers[self._wanted] & self._unseen) == numbers[self._wanted]:
            return numbers
        return {**numbers, self._wanted: unseen} if unseen else None

    def _guess(self, domains: Domains, outright: int) -> tuple[Domains, int] | None:
        """One key for each field, and the forbidden clauses that then apply. None if the domains hold no code."""
        model = self._models.nearest(domains, outright, self.hint)
        if model is None:
            if self.explaining:
                self._narrow(domains, outright)
            return None
        picks = self._picks(domains, model)
        applying = self.space.applying(picks) & self.forbidden
        # Narrowing costs more than a guess, so it is done only after one has failed.
        if applying & outright:
            if not self._narrow(domains, outright):
                return None
            picks = self._picks(domains, model)
            applying = self.space.applying(picks) & self.forbidden
        return picks, applying

    def _narrow(self, domains: Domains, outright: int) -> bool:
        """Drops the keys that are sure to be objected to. False, with the culprit noted, if a field has none left."""
        if emptying := self.space.propagate(domains, outright):
            self.culprit = next(self.space.index.among(emptying))
        return not emptying

    def _picks(self, domains: Domains, model: Domains) -> Domains:
        """The hinted key of each field where it can be had, else the first."""
        picks = []
        for domain, of_model, hint in zip(domains, model, self.hint, strict=True):
            fitting = domain & of_model or domain
            preferred = fitting & hint or fitting
            picks.append(preferred & -preferred)  # its lowest bit
        return picks

    def _with_listed(self, picks: Domains) -> Mapping[str, Number]:
        picked = {name: self._key(picks, name) for name in self._listed}
        return self.fixed | {name: key for name, key in picked.items() if isinstance(key, int | float)}

    def _key(self, picks: Domains, name: str) -> Value:
        at = self.space.position[name]
        return self.space.keys[at][picks[at].bit_length() - 1]

    def _split(self, culprits: list[Clause], domains: Domains, picks: Domains, numbers: Open) -> Solution | None:
        """Searches two halves, in the first of which a culprit no longer objects."""
        self.culprit = culprits[-1]
        # Ranges cut against a hole pitch fall into many pieces, so there it pays to split on the fields first.
        if not isinstance(self.culprit.check, Holes) and (ranges := self._halves_of_a_number(culprits, numbers)):
            return self._search(list(domains), ranges[0]) or self._search(domains, ranges[1])
        if halves := self._halves_of_a_field(culprits, domains, picks):
            return self._search(halves[0], numbers) or self._search(halves[1], numbers)
        return None

    def _halves_of_a_number(self, culprits: list[Clause], numbers: Open) -> tuple[Open, Open] | None:
        """The values that pass a culprit's limit, and those that do not."""
        limits = [c.check for c in culprits if isinstance(c.check, Between | OffList) and c.check.field in numbers]
        for check in sorted(limits, key=lambda check: check.field != self._wanted):
            passing = Narrowing(self.space.series.fields, self.fixed, numbers).passing(check)
            if passing and (failing := numbers[check.field] ^ passing):
                return {**numbers, check.field: passing}, {**numbers, check.field: failing}
        return None

    def _halves_of_a_field(self, culprits: list[Clause], domains: Domains, picks: Domains) -> list[Domains] | None:
        """The keys outside a culprit's condition, and those inside. None if every culprit applies throughout."""
        for clause in culprits:
            for name, keys in clause.when.items():
                at = self.space.position[name]
                inside = picks[at] if clause.check and name in self._listed else self.space.domain(name, keys)
                if domains[at] & ~inside:
                    return [[*domains[:at], domains[at] & half, *domains[at + 1 :]] for half in (~inside, inside)]
        return None

    def values(self, solution: Solution, near: Mapping[str, Number] | None = None) -> dict[str, Value]:
        """A solution as field values. Each open number is as close to `near` as the rules allow, or else least."""
        fields = self.space.series.fields
        values = {name: self._key(solution.picks, name) for name in fields} | dict(self.choices)
        fixed, rest = dict(solution.fixed), dict(solution.open)
        clauses = list(self.space.index.among(solution.checks))
        for name in [name for name in rest if values[name] == OTHER]:
            narrowing = Narrowing(fields, fixed, rest)
            narrowing.apply(clauses, name)
            wanted, left = round((near or {}).get(name, 0) * scale(fields[name])), narrowing.open[name]
            del rest[name]
            # Two checks on one pair of numbers can leave values between the bounds that no partner suits.
            while True:
                step = bitsets.nearest(left, wanted)
                values[name] = fixed[name] = value_of(fields[name], step)
                if (left := left ^ 1 << step) == 0 or Narrowing(fields, fixed, rest).apply(clauses, None):
                    break
        layout = self.space.series.forms[str(values["form"])]
        return {name: value for name, value in values.items() if name in layout.fields or name == "form"}


def complete(
    space: Space, choices: Mapping[str, Value], lenient: bool, near: Mapping[str, Number] | None = None
) -> dict[str, Value] | None:
    """The plainest complete code with these choices."""
    search = Search(space, choices, lenient)
    solution = search.solve()
    return search.values(solution, near) if solution else None
