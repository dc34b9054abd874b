"""The rule kinds that work on numbers, as one clause for each table row that gives their figures."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from math import inf
from typing import Any

from partcode.catalogue.fields import Condition, Field, both, condition, field_named
from partcode.catalogue.files import Place
from partcode.catalogue.schema import Figure, RuleEntry
from partcode.catalogue.series import Series
from partcode.catalogue.tables import Row
from partcode.model.base import Severity, tidy
from partcode.model.words import sentence
from partcode.rules.checks import SLACK, Between, Check, Fit, Folds, Holes, Multiple, OffList, Under
from partcode.rules.clauses import Clause, Origin, Role, gaps
from partcode.rules.fittings import fitted_by, with_several_fittings

NUMBER_RANGE = "code.number-range"


def field_ranges(series: Series) -> Iterator[Clause]:
    """Numbers past all sense, whatever the model."""
    origin = Origin(NUMBER_RANGE, Severity.ERROR, None)
    for name, field in series.fields.items():
        if field.is_free:
            low, high, given = field.entry.min, field.entry.max, {name: field.keys - {None}}
            yield Clause(origin, given, (name,), _above(field, high, inf, "the largest that is read,"))
            if low > 1 or field.entry.decimal:
                yield Clause(origin, given, (name,), below(field, low))


def with_numbers(series: Series, names: Iterable[str], when: Condition, place: Place) -> Condition:
    """A rule on numbers speaks only of codes that have them."""
    for name in names:
        field = field_named(name, series.fields, place)
        if not field.is_number:
            raise place.error(f"'{name}' is not a number")
        when = both(when, {name: field.keys - {None}})
    return when


def numeric_clauses(series: Series, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Iterator[Clause]:
    names = [rule.field, *([rule.count] if rule.kind in ("fit", "folds") else rule.ends)]
    rival = _rival(series, rule)
    when = with_numbers(series, names + ([rival.name] if rival else []), when, place)
    if len(set(rule.ends)) < len(rule.ends) and origin.severity is not Severity.NOTE:
        raise place.error("only a note may name one field as both ends")
    if rule.times != 1 and not (rival and rule.min == rival.name):
        raise place.error("`times` goes with a `min` that names another field")
    if rule.kind == "limit" and rule.reserve and (rival or rule.min is None):
        raise place.error("in a limit, `reserve` goes with a `min` that is a figure")
    if rival:
        yield _against(series.fields[rule.field], rival, rule, place, origin, when)
        return
    columns = [figure for figure in _figures_needed(rule, place) if isinstance(figure, str)]
    rows = _rows_with(series, columns, place) if columns else [(Row({}, {}), origin.source)]
    if rule.together:
        rows = list(with_several_fittings(series, rows, rule, place))
    outermost = condition(rule.outermost, series.fields, place)
    for row, source in rows:
        scope, cited = both(when, row.when), Origin(origin.rule, origin.severity, source, origin.message)
        for check, on_request in _checks(series, rule, row, place):
            for name in fitted_by(row) & outermost.keys() if outermost else ():
                # Fittings on the two outermost ends add as much as those of one whole block.
                outer = _on_outermost_ends(check, next(_checks(series, rule, row.plain or row, place))[0])
                yield Clause(cited, both(scope, {name: outermost[name]}), outer.fields, outer)
                scope = {**scope, name: scope[name] - outermost[name]}
            yield Clause(
                Origin(origin.rule, Severity.CONSULT, source) if on_request else cited, scope, check.fields, check
            )
    if columns and origin.severity is not Severity.NOTE and not rule.together:
        what = " and ".join(column.removesuffix("_mm").replace("_", " ") for column in columns)
        message = f"The catalogue gives no readable figure for {what} here, so this is not checked. Ask the maker."
        unchecked = Origin(origin.rule, Severity.CONSULT, origin.source, message)
        for gap, _ in gaps([row.when for row, _ in rows], series.fields, when):
            yield Clause(unchecked, gap, (rule.field,), role=Role.UNCHECKED)


def _rival(series: Series, rule: RuleEntry) -> Field | None:
    """The other field that a limit names instead of a figure."""
    named = (series.fields.get(bound) for bound in (rule.under, rule.min) if isinstance(bound, str))
    return next(filter(None, named), None) if rule.kind == "limit" else None


def _against(own: Field, rival: Field, rule: RuleEntry, place: Place, origin: Origin, when: Condition) -> Clause:
    if own.entry.decimal or rival.entry.decimal or (rule.min, rule.max, rule.under).count(None) != 2:
        raise place.error(
            "a limit `under` another field compares whole numbers, and has no `min` or `max`"
            if rule.under == rival.name
            else "a `min` that names a field compares whole numbers, and stands alone"
        )
    if rule.under:
        under = Under(rival.name, own.name, 2, 1, own.label, rival.label)
        return Clause(origin, when, under.fields, under)
    multiple = Multiple(own.name, rival.name, rule.times, rule.times, rival.label, own.label)
    return Clause(origin, when, (own.name, rival.name), multiple)


def _on_outermost_ends(fitted: Check, bare: Check) -> Fit:
    assert isinstance(fitted, Fit) and isinstance(bare, Fit)
    return replace(fitted, each=bare.each)


def _figures_needed(rule: RuleEntry, place: Place) -> list[Figure | None]:
    match rule.kind:
        case "limit" if (rule.min, rule.max, rule.under) == (None, None, None):
            raise place.error("a limit needs `min`, `max` or `under`")
        case "limit":
            return [rule.min, rule.max, rule.under]
        case "stock":
            return [rule.lengths]
        case "fit":
            return [rule.each, rule.first]
        case "folds":
            return [rule.each, rule.first, rule.opens_to, *rule.spacers]
        case "holes" if (len(rule.ends) == 1) != (rule.min is not None and rule.under is not None):
            raise place.error("`min` and `under` give the range of the other end when `ends` names just one")
        case "holes":
            return [rule.pitch, rule.min, rule.under] if rule.ends else [rule.pitch, rule.standard_end]
    return [rule.pieces, rule.max, rule.piece_max]


def _rows_with(series: Series, columns: list[str], place: Place) -> list[tuple[Row, str | None]]:
    """Each row that has all these figures, with its table as the source to cite."""
    tables = [
        (table, series.cite(table.entry.source, table.entry.catalogue, table.place))
        for table in series.tables
        if set(columns) <= {column if isinstance(column, str) else column[0] for column in table.entry.columns}
    ]
    if not tables:
        raise place.error(f"no table has the columns {', '.join(columns)}")
    rows = [
        (Row(row.when, row.plain.figures | row.figures, _if_whole(row.plain, columns)) if row.plain else row, source)
        for table, source in tables
        for row in (*table.rows, *table.variants)
        if not row.figures.keys().isdisjoint(columns)
    ]
    return [(row, source) for row, source in rows if None not in map(row.figures.get, columns)]


def _if_whole(row: Row, columns: list[str]) -> Row | None:
    return row if None not in map(row.figures.get, columns) else None


def _checks(series: Series, rule: RuleEntry, row: Row, place: Place) -> Iterator[tuple[Check, bool]]:
    """Each check, and whether it is the stretch that the maker makes on request."""

    def figure(source: Figure | None, positive: bool = False) -> Any:
        value = row.figures.get(source) if isinstance(source, str) else source
        if isinstance(value, str | tuple) or (positive and (value is None or not 0 < value < inf)):
            raise place.error(f"{source} must be a positive number, not {value!r}")
        return value

    field = series.fields[rule.field]
    if rule.kind == "limit":
        if rule.min is not None:
            yield below(field, figure(rule.min) + rule.reserve), False
        if rule.under is not None:
            under = figure(rule.under)
            yield _between(field, under - SLACK, inf, f"is not under {field.show(tidy(under))}"), False
        if rule.max is not None:
            most, bracket = figure(rule.max), figure(rule.consult_up_to)
            if bracket is None and rule.consult_up_to not in row.figures:
                yield _above(field, most, inf, "the maximum of"), False
                return
            reach = f"up to {field.show(tidy(bracket))}" if bracket else "a longer one"
            yield _above(field, most, bracket or inf, "the standard maximum of", f"; {reach} is on request"), True
            if bracket:
                yield _above(field, bracket, inf, "the largest made on request,"), False
    elif rule.kind == "stock":
        listed = row.figures[rule.lengths]
        if not isinstance(listed, tuple) or not listed:
            raise place.error(f"{rule.lengths} must be a list of numbers")
        yield OffList(field.name, tuple(sorted(listed)), sentence(field.label)), False
    elif rule.kind == "fit":
        each, counted = figure(rule.each, positive=True), series.fields[rule.count].label
        first = (figure(rule.first) or each) + rule.allowance + rule.reserve
        yield Fit(field.name, rule.count, first, each + rule.allowance, counted, field.label), False
    elif rule.kind == "folds":
        each, opens_to = figure(rule.each, positive=True), figure(rule.opens_to, positive=True)
        spacer, every, skip, after = (figure(source, positive=at == 1) for at, source in enumerate(rule.spacers))
        if opens_to <= each or spacer < 0:
            raise place.error("a fold opens to more than `each`, and a spacer is not negative")
        row_of_folds = (field.name, rule.count, figure(rule.first), each, series.fields[rule.count].label, field.label)
        yield Folds(*row_of_folds, opens_to, spacer, every, skip, after), False
    elif rule.kind == "holes":
        pitch = tidy(figure(rule.pitch, positive=True))
        unwritten = (figure(rule.min) or 0) if rule.ends else 2 * figure(rule.standard_end)
        yield Holes(field.name, tuple(rule.ends), pitch, unwritten, figure(rule.under) or unwritten), False
    else:
        pieces, piece = figure(rule.pieces), figure(rule.piece_max)
        how = f" in at most {tidy(pieces)} pieces of up to {tidy(piece)} mm"
        yield _above(field, min(figure(rule.max), pieces * piece), inf, "the longest jointed rail,", how), False


def _between(field: Field, low: float, high: float, objection: str) -> Between:
    return Between(field.name, low, high, sentence(field.label), objection, f" {field.entry.unit}".rstrip())


def _above(field: Field, most: float, up_to: float, what: str, more: str = "") -> Between:
    return _between(field, most + SLACK, up_to + SLACK, f"is over {what} {field.show(tidy(most))}{more}")


def below(field: Field, least: float, what: str = "the minimum of", more: str = "") -> Between:
    return _between(field, -inf, least - SLACK, f"is under {what} {field.show(tidy(least))}{more}")
