"""The rules of one series, ready to judge field values."""

from collections.abc import Callable, Mapping
from functools import cache, cached_property, reduce
from math import inf
from operator import and_

from partcode.catalogue.derived import Derived
from partcode.catalogue.fields import FORM, OTHER, is_blank
from partcode.catalogue.layout import slots
from partcode.catalogue.series import Series
from partcode.codec.reader import Reading, reader_of
from partcode.model.base import Severity, Value, Verdict
from partcode.rules.checks import Between, Numbers
from partcode.rules.clauses import Clause, ClauseIndex, Role
from partcode.rules.kinds import clauses_of

_ERROR, _NOTE = Severity.ERROR, Severity.NOTE
_Test = tuple[Clause, Callable[[Numbers], bool] | None]
_Lookup = tuple[str, dict[Value, int], int]
"""A field, the clauses that each key leaves standing, and those that an unlisted number does."""


class Judgement:
    """A reading, the clauses that object to it, and the fields that it still needs."""

    __slots__ = ("clauses", "missing", "model_exists", "reading", "verdict")

    def __init__(self, reading: Reading, clauses: list[Clause]) -> None:
        self.reading, self.clauses, self.missing = reading, clauses, reading.missing
        self.model_exists, self.verdict = True, Verdict.VALID
        for clause in clauses:
            if clause.origin.severity is not _NOTE:
                break
        else:
            if not self.missing:
                return
        self._weigh()

    def _weigh(self) -> None:
        clauses, values = self.clauses, self.reading.values
        required = [clause.blamed[0] for clause in clauses if clause.role is Role.MISSING]
        if self.missing or required:
            clauses = self._without_open_fields(required)
        errors = [clause for clause in clauses if clause.origin.severity is _ERROR]
        unlisted = {clause.blamed[0] for clause in errors if clause.role is Role.UNLISTED}
        if unlisted:
            # What follows from a size that does not exist is noise.
            unknown = [name for name in unlisted if self.reading.series.fields[name].key(values.get(name)) == OTHER]
            clauses = [
                clause
                for clause in clauses
                if clause.role is Role.UNLISTED
                or (clause.role is not Role.UNCHECKED and not clause.when.keys() & unknown)
            ]
        self.clauses, self.model_exists = clauses, not unlisted
        if any(clause.role is not Role.MISSING for clause in errors):
            self.verdict = Verdict.INVALID
        else:
            self.verdict = Verdict.INCOMPLETE if self.missing else Verdict.CONSULT

    def _without_open_fields(self, required: list[str]) -> list[Clause]:
        """In an unfinished code a blank is not yet a choice: an objection to it only shows what is missing."""
        values, kept = self.reading.values, []
        for clause in self.clauses:
            blanks = [name for name in clause.blamed if name in values and is_blank(values[name])]
            if clause.role is Role.MISSING or not blanks:
                kept.append(clause)
            elif clause.origin.severity is _ERROR:
                required.append(min(blanks, key=list(values).index))
        needed = {*self.missing, *required}
        self.missing = tuple(name for name in self.reading.series.fields if name in needed)
        return kept


class Rulebook:
    def __init__(self, series: Series) -> None:
        self.series, self.reader = series, reader_of(series)
        self.index = ClauseIndex(clauses_of(series), series.fields)
        self._for_given = Derived(self._with_blanks)
        self._applying = Derived(self._with_checks)
        self._by_form = {form: self._form_masks(form) for form in series.forms}

    def _form_masks(self, form: str) -> tuple[int, list[_Lookup]]:
        masks, layout = self.index.masks, self.series.forms[form]
        absent = [field for name, field in self.series.fields.items() if name != FORM and name not in layout.fields]
        start = reduce(and_, (masks[field.name][field.blank] for field in absent), masks[FORM][form])
        names = [name for name in dict.fromkeys(slot.field for slot in slots(layout)) if self._mentions(name)]
        return start, [(name, masks[name], masks[name].get(OTHER, 0)) for name in names]

    def _mentions(self, name: str) -> bool:
        return self.index.silent_on[name] != self.index.all

    def objections(self, values: Numbers, given: tuple[str, ...]) -> list[Clause]:
        """The clauses that object to values that have every field of their form; `given` are those not blank."""
        mask, lookups = self._for_given[values[FORM], given]
        for name, by_key, other in lookups:
            mask &= by_key.get(values[name], other)
        limits, tests, all_tests = self._applying[mask]
        for name, low, high in limits:
            if not low < values[name] < high:
                tests = all_tests
        found = []
        for clause, objects in tests:
            if objects is None or objects(values):
                found.append(clause)
        return found

    def _with_blanks(self, shape: tuple[Value, tuple[str, ...]]) -> tuple[int, list[_Lookup]]:
        """Most fields are blank; what their blanks leave of the clauses is worked out once."""
        (mask, lookups), given = self._by_form[str(shape[0])], shape[1]
        blanks = (by_key[self.series.fields[name].blank] for name, by_key, _ in lookups if name not in given)
        return reduce(and_, blanks, mask), [lookup for lookup in lookups if lookup[0] in given]

    def _with_checks(self, mask: int) -> tuple[list[tuple[str, float, float]], list[_Test], list[_Test]]:
        """For each number a range in which no limit objects; the tests that remain within those; and all tests."""
        tests: list[_Test] = [
            (clause, clause.check.objects if clause.check else None) for clause in self.index.among(mask)
        ]
        quiet: dict[str, tuple[float, float]] = {}
        for limit in (clause.check for clause, _ in tests if isinstance(clause.check, Between)):
            low, high = quiet.get(limit.field, (-inf, inf))
            quiet[limit.field] = (max(low, limit.high), high) if limit.low == -inf else (low, min(high, limit.low))
        others = [test for test in tests if not isinstance(test[0].check, Between)]
        return [(name, *bounds) for name, bounds in quiet.items()], others, tests

    def objections_so_far(self, values: Mapping[str, Value]) -> list[Clause]:
        """The clauses that object whatever the fields that `values` lacks turn out to be."""
        mask, lookups = self._by_form[str(values[FORM])]
        for name, by_key, other in lookups:
            mask &= by_key.get(values[name], other) if name in values else self.index.silent_on[name]
        return [clause for clause in self.index.among(mask) if clause.check is None or clause.check.objects(values)]

    def fitting(self, name: str, known: Mapping[str, Value]) -> list[Value]:
        """The values of one field that no rule refuses outright, given the `known` fields."""
        index, fields = self.index, self.series.fields
        mask = self._plain_errors & ~index.silent_on[name]
        for other in fields.keys() - {name}:
            mask &= index.masks[other][fields[other].key(known[other])] if other in known else index.silent_on[other]
        return [value for value in fields[name].meanings if not mask & index.masks[name][value]]

    @cached_property
    def _plain_errors(self) -> int:
        clauses = enumerate(self.index.clauses)
        return sum(1 << at for at, clause in clauses if clause.origin.severity is _ERROR and clause.check is None)

    def judge(self, reading: Reading) -> Judgement:
        if reading.missing:
            return Judgement(reading, self.objections_so_far(reading.values))
        return Judgement(reading, self.objections(reading.values, reading.given))


rulebook_of = cache(Rulebook)
