"""The values that a free number can take, as ranges that say what they need or why they are on request."""

from collections.abc import Iterator
from functools import cache
from math import inf

from partcode.catalogue.fields import Field, is_blank
from partcode.catalogue.series import Series
from partcode.configurator.search import bitsets
from partcode.configurator.search.number_narrowing import Narrowing, value_of
from partcode.configurator.search.solver import Search, complete
from partcode.configurator.search.survey import Survey
from partcode.model.base import Severity, Status, Value, trusted
from partcode.model.state import Range
from partcode.model.words import listing
from partcode.rules.checks import Between, Check, Fit, Holes, OffList
from partcode.rules.clauses import Clause
from partcode.rules.rulebook import rulebook_of

_MOST_DOUBTS = 6
"""Each doubt costs a search; what is left after so many goes without a reason."""


def ranges_of(field: Field, strict: Survey, lenient: Survey) -> tuple[Range, ...]:
    every = strict.space.numbers[field.name]
    available = strict.numbers(field.name, every)
    on_request = lenient.numbers(field.name, every ^ available)
    stretches = [(bits, Status.AVAILABLE, _needs(option)) for bits, option in _by_need(field, strict, available)]
    for needing, option in _by_need(field, lenient, on_request):
        for bits, doubt in _by_doubt(field, lenient, needing, option):
            stretches.append((bits, Status.CONSULT, f"{_needs(option)} {doubt}".strip()))
    by_reason: dict[tuple[Status, str], int] = {}
    for bits, status, reason in stretches:
        by_reason[status, reason] = by_reason.get((status, reason), 0) | bits
    runs = sorted((*run, *about) for about, bits in by_reason.items() for run in bitsets.runs(bits))
    step = value_of(field, 1)
    return tuple(
        trusted(
            Range,
            {
                "min": value_of(field, first),
                "max": value_of(field, last),
                "step": step,
                "status": status,
                "reason": reason or None,
            },
        )
        for first, last, status, reason in runs
    )


@cache
def _limit_lifters(series: Series, name: str) -> tuple[Field, ...]:
    """The options, such as a butt joint, that alone lift a number's maximum."""
    maxima = [rule for rule, _ in series.rules if rule.kind == "limit" and rule.field == name and rule.max is not None]
    options = (field for field in series.fields.values() if not field.is_number)
    return tuple(option for option in options if any(rule.when == {option.name: ""} for rule in maxima))


def _others(field: Field, survey: Survey) -> dict[str, Value]:
    return {name: value for name, value in survey.choices.items() if name != field.name}


def _by_need(field: Field, survey: Survey, values: int) -> Iterator[tuple[int, Field | None]]:
    """Divides `values` by the option that they cannot do without."""
    for option in _limit_lifters(survey.space.series, field.name):
        if values and option.name not in survey.choices:
            search = Search(survey.space, _others(field, survey) | {option.name: option.blank}, survey.lenient)
            without = search.reachable(field.name, values)
            if without != values:
                yield values ^ without, option
            values = without
    if values:
        yield values, None


def _needs(option: Field | None) -> str:
    if option is None:
        return ""
    symbols = [symbol for symbol in option.meanings if not is_blank(symbol)]
    return f"Needs {option.label} {listing(map(option.describe, symbols))}."


def _by_doubt(field: Field, survey: Survey, values: int, needed: Field | None) -> Iterator[tuple[int, str]]:
    """Divides `values` by the rule that puts them on request, working inwards from the two ends."""
    chosen, series = _others(field, survey), survey.space.series
    settled = {*chosen, field.name, needed.name if needed else field.name}
    for turn in range(_MOST_DOUBTS):
        sample = bitsets.lowest(values) if turn % 2 else values.bit_length() - 1
        code = complete(survey.space, chosen | {field.name: value_of(field, sample)}, lenient=True)
        clause = _doubt(rulebook_of(series).objections_so_far(code) if code else [], field.name, settled)
        if clause and clause.check:
            numbers = {name: number for name, number in chosen.items() if isinstance(number, int | float)}
            passing = Narrowing(series.fields, numbers, {field.name: values})
            doubted = values ^ passing.open[field.name] if passing.apply([clause], field.name) else values
        else:
            doubted = next(bitsets.span(*run, run[1]) for run in bitsets.runs(values) if run[0] <= sample)
        yield doubted, f"{_gist(clause.check)} {clause.origin.message}".strip() if clause else ""
        if not (values := values ^ doubted):
            return
    yield values, ""


def _doubt(objections: list[Clause], name: str, settled: set[str]) -> Clause | None:
    """The doubt that has most to do with the number, among those that a later choice is not likely to remove."""
    doubts = [
        clause
        for clause in objections
        if clause.origin.severity is Severity.CONSULT
        and (
            name in clause.check.fields and settled.issuperset(clause.check.fields)
            if clause.check
            else settled.issuperset(clause.when)
        )
    ]
    return min(
        doubts, key=lambda clause: (name not in clause.when, not isinstance(clause.check, Between)), default=None
    )


def _gist(check: Check | None) -> str:
    """What a check objects to, without the figures: those differ between the models that are still open."""
    if isinstance(check, Between):
        return "Under the standard minimum." if check.low == -inf else "Over the standard maximum."
    if type(check) is Fit:
        return f"Leaves the {check.counted} little room."
    if isinstance(check, Holes):
        return "Off the standard hole pattern."
    return "Not a standard length." if isinstance(check, OffList) else ""
