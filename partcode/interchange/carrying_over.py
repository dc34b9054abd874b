"""The order code of another model that keeps as much of the original's as can be had."""

from collections.abc import Iterator

from partcode.catalogue.fields import END_FIELDS, FORM, LENGTH_FIELDS, is_blank
from partcode.catalogue.series import Series
from partcode.configurator.search.solver import Search, complete
from partcode.configurator.search.space import Space
from partcode.interchange.differences import GRADED
from partcode.interchange.guide import Guide, matching_field, rail_counts
from partcode.model.base import Value

SIZED = ("blocks", *LENGTH_FIELDS)
_Wish = tuple[str, list[Value]]
"""A field, and its values with the most wanted first."""


def fixed_choices(old: Guide, model: Guide) -> dict[str, Value] | None:
    """The model in the original's form, count and length. None if its series has no such form."""
    form = str(old.values[FORM])
    layout = model.series.forms.get(form)
    if layout is None:
        return None
    sizes = {name: old.values[name] for name in SIZED if name in old.values}
    if model.series is not old.series:
        # One maker leaves out a count of one that another has to write.
        sizes["blocks"] = sizes.get("blocks") or 1
    return {name: value for name, value in {**model.values, **sizes}.items() if name in layout.fields} | {FORM: form}


def carried_over(old: Guide, model: Guide, space: Space) -> dict[str, Value] | None:
    """Grants each wish in turn as far as a code is still possible. Only a need is worth asking the maker for."""
    chosen = fixed_choices(old, model)
    if chosen is None:
        return None
    layout, lenient = model.series.forms[str(chosen[FORM])], Search(space, chosen, False).solve() is None
    needs = list(_needs(old, model.series))
    for at, (name, values) in enumerate((*needs, *_wishes(old, model.series))):
        if name not in layout.fields or name in chosen or name in END_FIELDS:
            continue
        for may_ask in (False, True) if at < len(needs) and not lenient else (lenient,):
            trials = (chosen | {name: value} for value in values)
            if granted := next((trial for trial in trials if Search(space, trial, may_ask).solve()), None):
                chosen, lenient = granted, may_ask
                break
    ends = dict.fromkeys(name for name in END_FIELDS if name in layout.fields)
    plain = complete(space, chosen | ends, lenient) or complete(space, chosen, lenient)
    return plain and (complete(space, plain | ends_for(old, Guide(model.series, plain, True)), lenient) or plain)


def ends_for(old: Guide, new: Guide) -> dict[str, Value]:
    """The end distances to write: none where the maker's own would be the original's, or those are not known."""
    names = [name for name in END_FIELDS if name in new.values]
    if new.series is old.series:
        return {name: old.values.get(name) for name in names}
    if not names or (was := old.rail) is None or was.ends_assumed:
        return {}
    now = new.rail
    is_kept = now and not now.ends_assumed and (now.start_mm, now.end_mm) == (was.start_mm, was.end_mm)
    return {} if is_kept and old.values.get("start_mm") is None else {name: getattr(was, name) for name in names}


def _needs(old: Guide, series: Series) -> Iterator[_Wish]:
    count, name = old.matched_rails, matching_field(series)
    if name and count > 1:
        symbols: list[Value] = [symbol for symbol, rails in rail_counts(series).items() if rails == count]
        yield name, [count] if series.fields[name].is_number else symbols


def _wishes(old: Guide, series: Series) -> Iterator[_Wish]:
    own = old.values if series is old.series else {n: old.values[n] for n in series.fields if old.shares(n, series)}
    for name in GRADED:
        if name in series.fields and name in old.series.fields:
            rank = old.series.fields[name].entry.ranks.get(str(old.values.get(name)), 1)
            ranks = series.fields[name].entry.ranks
            # Between two grades equally near, the higher one is the safer.
            nearest: list[Value] = [*sorted(ranks, key=lambda symbol: (abs(ranks[symbol] - rank), -ranks[symbol]))]
            yield name, [own[name], *nearest] if name in own else nearest
    yield from ((name, [value]) for name, value in own.items())
    wanted = old.traits - {"special_mounting"} | {"end_seal"}
    for name, field in series.fields.items():
        if field.entry.traits:
            has = {symbol: field.traits_of(symbol) for symbol in field.meanings}
            order = [symbol for symbols in field.entry.traits.values() for symbol in symbols]
            place = {s: -1 if is_blank(s) else order.index(s) if s in order else len(order) for s in has}
            yield name, sorted(has, key=lambda s: (-len(has[s] & wanted), len(has[s] - wanted), place[s]))
