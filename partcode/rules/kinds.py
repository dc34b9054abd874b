"""The rule kinds that choose among symbols, and the lists of models, as clauses."""

from collections.abc import Iterator

from partcode.catalogue.fields import FORM, Condition, both, condition, field_named, keys_meant
from partcode.catalogue.files import Place
from partcode.catalogue.schema import COMMON_RULE_KEYS, RULE_KEYS, RuleEntry
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Table
from partcode.model.base import Severity, Value
from partcode.model.words import listing
from partcode.rules.clauses import Clause, Origin, Role, gaps
from partcode.rules.geometry import field_ranges, numeric_clauses
from partcode.rules.physical import PHYSICAL_KINDS, implied_rules, physical_clauses


def clauses_of(series: Series) -> list[Clause]:
    clauses = [*_lists(series), *field_ranges(series)]
    marks = _marks(series)
    for rule, place in (*series.rules, *implied_rules(series)):
        needed, optional = RULE_KEYS[rule.kind]
        for key in needed - rule.model_fields_set:
            raise place.error(f"a rule of kind {rule.kind} needs `{key}`")
        for key in rule.model_fields_set - needed - optional - COMMON_RULE_KEYS:
            raise place.error(f"`{key}` is not a key of a rule of kind {rule.kind}")
        source = series.cite(rule.source, rule.catalogue, place)
        origin = Origin(f"{series.vendor.key}.{rule.id}", Severity(rule.severity), source, rule.message)
        when = condition(rule.when, series.fields, place)
        if rule.kind in ("offers", "pairs"):
            clauses += _on_options(series, rule, place, origin, when, marks)
        elif rule.kind in ("allow", "exclude", "require"):
            clauses += _on_fields(series, rule, place, origin, when)
        elif rule.kind in PHYSICAL_KINDS:
            clauses += physical_clauses(series, rule, place, origin, when)
        else:
            clauses += numeric_clauses(series, rule, place, origin, when)
    return [clause for clause in clauses if all(clause.when.values())]


def _on_fields(series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Iterator[Clause]:
    for name, allowed in condition(rule.allow, series.fields, place).items():
        refused = {name: series.fields[name].keys - allowed}
        yield Clause(origin, both(when, refused), _blame(name, when), allowed=allowed)
    for name in rule.require:
        blank = {name: frozenset({field_named(name, series.fields, place).blank})}
        role = Role.MISSING if origin.severity is Severity.ERROR else Role.RULE
        yield Clause(origin, both(when, blank), _blame(name, when), role=role)
    if rule.kind == "exclude":
        excluded = condition(rule.exclude, series.fields, place)
        if not excluded and not rule.message:
            raise place.error("a rule that excludes no field needs a `message`")
        yield Clause(origin, both(when, excluded), tuple({**excluded, **when}))


def _blame(name: str, when: Condition) -> tuple[str, ...]:
    return tuple(dict.fromkeys((name, *when)))


_Marks = dict[str, tuple[str, frozenset[Value]]]


def _marks(series: Series) -> _Marks:
    """The names that option tables use, each with its field and symbols."""
    return {
        mark: (name, keys_meant(field, meant, Place(series.path, f"fields.{name}.marks")))
        for name, field in series.fields.items()
        for mark, meant in field.entry.marks.items()
    }


def _on_options(
    series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition, marks: _Marks
) -> Iterator[Clause]:
    for mark in (*rule.offers, *(mark for pair in rule.pairs for mark in pair)):
        if mark not in marks:
            raise place.error(f"unknown option '{mark}'; the fields have the marks {listing(marks, 'and', 99)}")
    for first, second in rule.pairs:
        (one, ones), (other, others) = marks[first], marks[second]
        yield Clause(origin, both(both(when, {one: ones}), {other: others}), tuple({other: 0, one: 0, **when}))
    if rule.kind == "offers":
        refused: Condition = {}
        offered = [marks[mark] for mark in rule.offers]
        for name, keys in marks.values():
            # A group (L) and its member (LR) speak for each other; two marks that only share a contraction do not.
            for other_name, others in offered:
                keys = keys - others if other_name == name and (others <= keys or keys <= others) else keys
            refused[name] = refused.get(name, keys) | keys
        on_offer = f"Offered: {listing(rule.offers, 'and', 40)}." if rule.offers else "It takes no options."
        hint = f"{origin.message} {on_offer}".lstrip()
        origin = Origin(origin.rule, origin.severity, origin.source, hint)
        for name, keys in refused.items():
            yield Clause(origin, both(when, {name: keys}), _blame(name, when), role=Role.NOT_OFFERED)


def _lists(series: Series) -> Iterator[Clause]:
    lists: dict[str, list[Table]] = {}
    for table in series.tables:
        entry = table.entry
        if entry.lists:
            lists.setdefault(entry.lists, []).append(table)
        source = series.cite(entry.source, entry.catalogue, table.place)
        if entry.consult:
            origin = Origin(f"{series.vendor.key}.{entry.id}", Severity.CONSULT, source, entry.consult)
            yield from (Clause(origin, row.when, table.keys[::-1]) for row in table.rows)
    for name, tables in lists.items():
        first = tables[0]
        source = series.cite(first.entry.source, first.entry.catalogue, first.place)
        origin = Origin(f"{series.vendor.key}.{name}", Severity(first.entry.unlisted), source)
        rows = [row.when for table in tables for row in table.rows]
        for gap, field in gaps(rows, series.fields, {}):
            # A list says nothing of the forms that none of its tables covers.
            if field not in (FORM, ""):
                allowed = series.fields[field].keys - gap.get(field, series.fields[field].keys)
                yield Clause(origin, gap, _blame(field, gap), role=Role.UNLISTED, allowed=allowed)
