"""Physical sense: the rule kinds that follow from a series' figures, whether or not its pack names them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import inf

from partcode.catalogue.fields import END_FIELDS, FORM, LENGTH_FIELDS, Condition, both
from partcode.catalogue.figures import BLOCK_LENGTH, number
from partcode.catalogue.files import Place
from partcode.catalogue.schema import RuleEntry
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Cell, Table
from partcode.model.base import Severity, Value, tidy
from partcode.model.words import sentence
from partcode.rules.checks import SLACK, Between, Fraction, Within
from partcode.rules.clauses import Clause, Origin, gaps, regions
from partcode.rules.geometry import below, with_numbers

WALL_MM = 1.5
"""The least steel between a counterbore and the rail's end: no printed range of end distances leaves less."""
_HOLE_FIGURES = frozenset({"hole_pitch_mm", "standard_end_mm", "min_end_mm", "counterbore_radius_mm"})
_DOUBTS = {
    "two_holes": "So short a piece hangs on one bolt at best; check the length, or ask the maker.",
    "carries": "No block fits on so short a rail; check the length, or ask the maker.",
    "halves": "Rails are cut to whole millimetres otherwise; check the length, or ask the maker.",
}
_NO_HOLE = "No hole can lie there."
_IN_MILLIMETRES = "The code gives the length in millimetres."


def implied_rules(series: Series) -> Iterator[tuple[RuleEntry, Place]]:
    """A series that is cut to length has a rule of each of these kinds, unless it states its own."""
    field = next((series.fields[n] for n in LENGTH_FIELDS if n in series.fields and series.fields[n].is_free), None)
    if field is None:
        return
    # One fault has one id, whichever limit turns out to be the tightest.
    too_short = "min-length" if any(rule.id == "min-length" for rule, _ in series.rules) else "short-rail"
    ids = {"two_holes": too_short, "carries": too_short} | ({"halves": "half-millimetre"} if field.entry.halves else {})
    implied: list[dict[str, object]] = [
        {"id": name, "kind": kind, "severity": "consult", "message": _DOUBTS[kind]} for kind, name in ids.items()
    ]
    if ends := _written_ends(series):
        implied.append({"id": "end-beyond-rail", "kind": "within", "ends": ends, "message": _NO_HOLE})
    stated = {rule.kind for rule, _ in series.rules}
    for entry in implied:
        if entry["kind"] not in stated:
            rule = RuleEntry.model_validate({**entry, "field": field.name, "source": series.file.title})
            yield rule, Place(series.path, f"rules[{rule.id}]")


def _written_ends(series: Series) -> list[str]:
    return [name for name in END_FIELDS if name in series.fields and series.fields[name].is_number]


def physical_clauses(
    series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition
) -> Iterator[Clause]:
    when = with_numbers(series, [rule.field], when, place)
    return PHYSICAL_KINDS[rule.kind](series, rule, place, origin, when)


def least_end(figures: Mapping[str, Cell]) -> float | None:
    """How near a hole may lie to the rail's end: as printed, or else so that its counterbore keeps a wall."""
    radius = number(figures, "counterbore_radius_mm")
    return number(figures, "min_end_mm") or (radius and radius + WALL_MM)


def _two_holes(series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Iterator[Clause]:
    field = series.fields[rule.field]
    for where, figures, source in _hole_patterns(series, when):
        if pitch := number(figures, "hole_pitch_mm"):
            end = min(filter(None, (least_end(figures), number(figures, "standard_end_mm"))), default=WALL_MM)
            check = below(field, pitch + 2 * end, "the", f" that two bolt holes need at a pitch of {tidy(pitch)} mm")
            yield Clause(replace(origin, source=source), where, check.fields, check)
        if radius := number(figures, "counterbore_radius_mm"):
            check = below(field, 2 * radius, "the", " that one bolt hole is wide")
            yield Clause(Origin(origin.rule, Severity.ERROR, source, _IN_MILLIMETRES), where, check.fields, check)


def _halves(series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Iterator[Clause]:
    label = sentence(series.fields[rule.field].label)
    fractional = [
        (where, Fraction(rule.field, pitch, 2 * (number(figures, "standard_end_mm") or 0), label), source)
        for where, figures, source in _hole_patterns(series, when)
        if (pitch := number(figures, "hole_pitch_mm") or 0) % 1
    ]
    # Ends that the code writes are held against the pitch by a rule of kind `holes`.
    standard_ends: Condition = {name: frozenset({None}) for name in _written_ends(series)}
    for where, check, source in fractional:
        yield Clause(replace(origin, source=source), both(where, standard_ends), check.fields, check)
    for where, _ in gaps([where for where, _, _ in fractional], series.fields, when):
        yield Clause(origin, where, (rule.field,), Fraction(rule.field, 1, 0, label))


def _carries(series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Iterator[Clause]:
    shortest: dict[Value, tuple[float, Table]] = {}
    for table in series.tables if "rail" in series.forms else ():
        for row in table.rows:
            length = number(row.figures, BLOCK_LENGTH)
            for size in row.when.get("size", ()):
                if length and (size not in shortest or length < shortest[size][0]):
                    shortest[size] = length, table
    for size, (length, table) in sorted(shortest.items(), key=lambda item: str(item[0])):
        check = below(series.fields[rule.field], length, "the", " of the shortest block of this size")
        where = both(when, {FORM: frozenset({"rail"}), "size": frozenset({size})})
        yield Clause(replace(origin, source=_cited(series, table)), where, check.fields, check)


def _within(series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Iterator[Clause]:
    if not rule.ends or len({rule.field, *rule.ends}) <= len(rule.ends):
        raise place.error("`ends` names one or two numbers other than `field`")
    # A rail's two end distances may meet at a single hole, but neither may reach the other end.
    may_meet = rule.ends == list(END_FIELDS)
    groups = [([end], SLACK) for end in rule.ends] + [(rule.ends, -SLACK)] if may_meet else [(rule.ends, SLACK)]
    for ends, spare in groups:
        where = with_numbers(series, ends, when, place)
        check = Within(rule.field, tuple(ends), spare, tuple(series.fields[n].label for n in (*ends, rule.field)))
        yield Clause(origin, where, check.fields, check)
    for end in (series.fields[name] for name in rule.ends if not series.fields[name].entry.min):
        on_the_face = Between(end.name, -inf, SLACK, sentence(end.label), "is on the end face", " mm")
        yield Clause(origin, with_numbers(series, [end.name], when, place), on_the_face.fields, on_the_face)


PHYSICAL_KINDS = {"two_holes": _two_holes, "halves": _halves, "carries": _carries, "within": _within}


def _hole_patterns(series: Series, when: Condition) -> Iterator[tuple[Condition, dict[str, Cell], str]]:
    """Each kind of rail with its figures, those of a later table overruling, and the source of its pitch."""
    rows = [
        (row, table)
        for table in series.tables
        for row in (*table.rows, *table.variants)
        if not _HOLE_FIGURES.isdisjoint(row.figures)
    ]
    for where, covering in regions([row.when for row, _ in rows], series.fields, when):
        figures: dict[str, Cell] = {}
        source = None
        for row, table in (rows[at] for at in covering):
            figures |= row.figures
            source = table if "hole_pitch_mm" in row.figures else source
        if source:
            yield where, figures, _cited(series, source)


def _cited(series: Series, table: Table) -> str:
    return series.cite(table.entry.source, table.entry.catalogue, table.place)
