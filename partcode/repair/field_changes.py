"""Changes of one field that take an objection away, each with its harm."""

from collections.abc import Collection, Iterator, Mapping
from itertools import product

from partcode.catalogue.fields import END_FIELDS, FORM, Field, is_blank
from partcode.catalogue.series import Series
from partcode.model.base import Value, tidy
from partcode.repair import harm
from partcode.repair.design import is_design_number, is_length, is_stainless, keeps_the_design, mistyped_for
from partcode.repair.words import ADJUSTABLE, COUNTED, JOINTS, NEIGHBOURS
from partcode.rules.checks import Check, OffList
from partcode.rules.clauses import Clause, Role

Values = Mapping[str, Value]
Change = tuple[dict[str, Value], float]
_MOST_STEPS = 300
_LIKELY_COUNTS = (1, 2)
# Within one kind of harm: a symbol that keeps something of the wish, then none, then an unrelated one.
_GIVEN_UP, _UNRELATED, _NOT_BLAMED = 0.6, 0.7, 0.15


def fillings(series: Series, values: Values, name: str, assumed: Values) -> Iterator[Change]:
    """A missing symbol can be proposed, and one or two blocks for a rail of known length; no other number can."""
    field = series.fields[name]
    proposed: list[Value] = []
    if not field.is_number:
        proposed = [symbol for symbol in field.meanings if symbol]
        proposed.sort(key=lambda symbol: abs(field.entry.ranks.get(str(symbol), 0)))
    elif name == "blocks" and any(value and is_length(series.fields[other]) for other, value in values.items()):
        proposed = list(_LIKELY_COUNTS)
    for at, new in enumerate(dict.fromkeys([assumed[name], *proposed] if name in assumed else proposed)):
        yield {name: new}, harm.ADDED + harm.NEAR * at


def changes_for(series: Series, clause: Clause, values: Values) -> Iterator[Change]:
    """The model gives way only where it is itself what is objected to, and never to save an option or a length."""
    layout = series.forms[str(values[FORM])]
    is_about_the_model = clause.role is Role.UNLISTED or (
        clause.check is None and set(clause.when) <= set(series.model_fields)
    )
    if clause.check is not None:
        yield from _numbers_that_pass(series, clause.check, values)
    for name, refused in clause.when.items():
        if name not in layout.fields:
            continue
        field, is_blamed = series.fields[name], clause.blamed[:1] == (name,)
        if is_design_number(field):
            yield from _other_numbers(field, values[name], refused) if is_about_the_model else ()
        elif is_blank(values[name]):
            yield from _additions(series, clause, field, is_about_the_model)
        elif is_about_the_model or name not in series.model_fields or (is_blamed and clause.check is None):
            for change, cost in exchanges(series, values, field, field.keys - refused):
                # To keep a length, an option may give way, but not to one that has nothing to do with it.
                if clause.check is None or cost < harm.OPTION + _UNRELATED:
                    yield change, cost + _NOT_BLAMED * (not is_blamed)


def _additions(series: Series, clause: Clause, field: Field, is_about_the_model: bool) -> Iterator[Change]:
    """What the rule itself asks for costs little; any other symbol is one that nobody asked for."""
    is_of_the_model = field.name in series.model_fields
    if clause.check is not None:
        cost = harm.NOTATION if field.name in JOINTS else None
    elif clause.blamed[:1] == (field.name,):
        cost = harm.ADDED
    elif is_stainless(field, "") or (is_of_the_model and not is_about_the_model):
        cost = None
    else:
        cost = harm.VARIANT if is_of_the_model else harm.OPTION + _NOT_BLAMED
    if cost is not None and not field.is_number:
        for at, new in enumerate(new for new in field.meanings if new and new not in clause.when[field.name]):
            yield {field.name: new}, cost + harm.NEAR * at


def exchanges(series: Series, values: Values, field: Field, allowed: Collection[Value]) -> Iterator[Change]:
    """Other symbols, or none, for one that is written. A count of rails is kept or given up, but never altered."""
    name, old = field.name, values[field.name]
    others = [] if field.is_number or name in COUNTED else [new for new in field.meanings if new]
    may_be_blank = name not in series.forms[str(values[FORM])].required
    kind = harm.VARIANT if name in series.model_fields else harm.OPTION
    for new in [*others, field.blank] if may_be_blank else others:
        if new != old and new in allowed and keeps_the_design(series, values, field, new):
            # End distances that are written as a pair go as a pair.
            change: dict[str, Value] = (
                {end: None for end in END_FIELDS if end in values} if name in END_FIELDS else {name: new}
            )
            yield change, kind + _distance(field, str(old), str(new or ""))


def _distance(field: Field, old: str, new: str) -> float:
    """From 0 to under 1: by rank where there is one, and else by what the two mean and how they are written."""
    ranks = field.entry.ranks
    if old in ranks and new in ranks:
        # Of two grades as near, the lower is the cheaper.
        return min(0.1 * abs(ranks[new] - ranks[old]), _GIVEN_UP) + harm.NEAR * (ranks[new] > ranks[old])
    if not new:
        return _GIVEN_UP
    had, has = field.traits_of(old), field.traits_of(new)
    ours, theirs = (set(field.meaning(each).replace(",", "").split()) for each in (old, new))
    is_one_key_off = len(old) == len(new) and [
        b in NEIGHBOURS.get(a, "") for a, b in zip(old, new, strict=True) if a != b
    ] == [True]
    unlike = 0.15 * len(ours - theirs) / len(ours) + harm.NEAR * (3 * len(set(old) ^ set(new)) - is_one_key_off)
    if had & has or set(old) <= set(new) or set(new) <= set(old) or field.name == "model":
        return min(0.12 * len(had - has) + 0.06 * len(has - had) + unlike, _GIVEN_UP - harm.NEAR)
    return min(_UNRELATED + 0.05 * len(had ^ has) + unlike / 2, 0.99)


def _other_numbers(field: Field, typed: Value, refused: Collection[Value]) -> Iterator[Change]:
    for new in mistyped_for(field, typed):
        if new not in refused and not is_length(field):
            yield {field.name: new}, harm.KEY + 5 * harm.NEAR
    if is_length(field):
        yield from _next_longer(field, typed, [length for length in field.meanings if length not in refused])


def _next_longer(field: Field, typed: Value, made: Collection[Value]) -> Iterator[Change]:
    """A length between two that are made is itself the fault, and the longer of them still spans the axis."""
    lengths, wanted = [length for length in made if isinstance(length, int | float)], float(typed or 0)
    if lengths and min(lengths) < wanted < max(lengths):
        yield {field.name: min(length for length in lengths if length > wanted)}, harm.VARIANT + _GIVEN_UP


def _numbers_that_pass(series: Series, check: Check, values: Values) -> Iterator[Change]:
    """The nearest above and below, for each number that may be adjusted, and for both ends of a rail together."""
    if isinstance(check, OffList):
        yield from _next_longer(series.fields[check.field], values[check.field], check.listed)
    adjustable = tuple(name for name in check.fields if name in ADJUSTABLE)
    for names, side in product(dict.fromkeys([*zip(adjustable), *[adjustable] * bool(adjustable)]), (-1, 1)):
        old = {name: float(values[name] or 0) for name in names}
        step, trial = side * (0.5 if series.fields[names[0]].entry.decimal else 1), dict(values)
        for shift in (step * count for count in range(1, _MOST_STEPS)):
            if min(old.values()) + shift <= 0:
                break
            trial.update((name, number + shift) for name, number in old.items())
            if not check.objects(trial):
                moved = sum(abs(shift) / max(number, number + shift) for number in old.values())
                yield {name: tidy(number + shift) for name, number in old.items()}, harm.OPTION + moved / 2
                break
