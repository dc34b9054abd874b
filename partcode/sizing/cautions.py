"""The warnings to keep in mind beside a result."""

from collections.abc import Iterator

from partcode.catalogue.fields import FORM, Field
from partcode.catalogue.figures import BLOCK_LENGTH, models_meant, number, open_model_fields
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import space_of
from partcode.model.axis import Axis
from partcode.model.base import Value
from partcode.model.report import Finding
from partcode.model.words import listing
from partcode.sizing.guide import Guide, missing_ratings, own_then_others
from partcode.sizing.limits import travel_mm
from partcode.sizing.loads import Cycle, cycles_without_forces
from partcode.sizing.rating import Rating, rate
from partcode.sizing.wording import figure, finding

NO_PRELOAD = 1
"""The rank of no or a very light preload. Lower ranks are clearance, which is no lighter a preload."""


def cautions(guide: Guide, axis: Axis, cycle: Cycle, rating: Rating) -> Iterator[Finding]:
    yield from _bare_model(guide)
    yield from _short_stroke(guide, axis)
    yield from _preload(guide)
    yield from _relieving_forces(guide, axis, rating)
    yield from _missing_ramps(axis)
    yield from _low_load_factor(guide, axis)
    if cycle.moments and not guide.factors.method.life_for_moments:
        loads = [load for phase in cycle.phases for load in phase.loads]
        most = (f"{figure(max(abs(getattr(load, name)) for load in loads))} N m of {name}" for name in cycle.moments)
        message = (
            f"A block carries up to {listing(most, 'and')}, and {guide.series.vendor.about.name} prints no life for a"
            " moment. It is counted as a load in the ratio of the static load rating to the static moment rating."
        )
        yield finding("life.moment", message, source=guide.factors.sources[0])
    yield from _room(guide, axis)


def _bare_model(guide: Guide) -> Iterator[Finding]:
    """A name without its optional symbols can be that of a dropped model, while the user means the current one."""
    series, values = guide.series, guide.values
    unsaid = [series.fields[name] for name in open_model_fields(series, values)]
    if not unsaid or models_meant(series, values) != [values]:
        return
    model = {name: values.get(name, series.fields[name].blank) for name in series.model_fields if name != FORM}
    if Search(space_of(series), model, lenient=False).solve() is None:
        message = (
            f"With no symbol for its {listing((field.label for field in unsaid), 'and')}, {guide.name} is a model that"
            " needs the maker's word, such as an older one. If you mean another, add its symbols: ratings may differ."
        )
        yield finding("life.bare-model", message, field=unsaid[0].name)


def _short_stroke(guide: Guide, axis: Axis) -> Iterator[Finding]:
    if axis.move and guide.length_mm and (stroke := axis.move.stroke_mm) < (least := 2 * guide.length_mm):
        message = (
            f"The stroke of {stroke:g} mm is under two block lengths ({least:g} mm). The calculated life is then too"
            " long, and fretting may come first."
        )
        yield finding("life.short-stroke", message, field="move.stroke_mm", value=stroke, limit=least)


def _preload_rank(field: Field, symbol: Value) -> float | None:
    rank = field.entry.ranks.get(str(symbol))
    return None if rank is None else max(rank, NO_PRELOAD)


def _preload(guide: Guide) -> Iterator[Finding]:
    field, symbol = guide.series.fields.get("preload"), guide.values.get("preload")
    if field is None or not symbol:
        return
    lightest = max(min(field.entry.ranks.values(), default=NO_PRELOAD), NO_PRELOAD)
    if _preload_rank(field, symbol) != lightest:
        heavy = figure(guide.ratings["dynamic_load_n"] / 10)
        message = (
            f"The preload {field.describe(symbol)} is not the lightest of the series, and no maker's formula counts"
            f" preload. A heavy one is about a tenth of the dynamic rating, here {heavy} N, so the true life can be a"
            " fraction of this."
        )
        yield finding("life.preload", message, field="preload", value=symbol)


def _relieving_forces(guide: Guide, axis: Axis, rating: Rating) -> Iterator[Finding]:
    """Of the axis without each force and without all: that with the least life, and that with the least safety."""
    others = {}
    for name, cycle in cycles_without_forces(axis).items():
        if lacking := missing_ratings(guide, cycle.moments):
            message = f"Without {name} a block would carry a moment that cannot be checked, for lack of {lacking[0]}."
            yield finding("life.relieving-force", message, field=name)
        elif cycle.is_loaded:
            others[name] = rate(guide, axis, cycle)
    worst = []
    for key in ("life_km", "static_safety"):
        reached = {name: getattr(other, key) for name, other in others.items()}
        if reached and min(reached.values()) < getattr(rating, key) * (1 - 1e-6):
            worst.append(min(reached, key=reached.__getitem__))
    for name in dict.fromkeys(worst):
        other = others[name]
        message = (
            f"An external force relieves the blocks. Without {'any of the forces' if name == 'forces' else name} the"
            f" life is {figure(other.life_km)} km, not {figure(rating.life_km)}, and the static safety is"
            f" {figure(other.static_safety)}, not {figure(rating.static_safety)}."
        )
        yield finding("life.relieving-force", message, field=name)


def _missing_ramps(axis: Axis) -> Iterator[Finding]:
    if absent := [f"move.{key}" for key in ("accelerate_s", "brake_s") if not getattr(axis.move, key, None)]:
        kg = sum(mass.kg for mass in axis.masses)
        message = (
            f"A ramp is left out ({listing(absent, 'and')}), so the inertia of {f'{kg:g} kg' if kg else 'the table'} is"
            " not counted there. It can halve the static safety."
        )
        yield finding("life.no-ramp", message, field=absent[0])


def _low_load_factor(guide: Guide, axis: Axis) -> Iterator[Finding]:
    move = axis.move
    printed = next((factors for factors in own_then_others(guide) if factors.method.load_factors), None)
    if move is None or printed is None:
        return
    # Without a top speed the mean speed is the least that it can be.
    speed = move.speed_m_s or 2 * move.stroke_mm / 1000 * (move.cycles_per_min or 0) / 60
    least = max((factor for above, factor in printed.method.load_factors if speed > above), default=1)
    if axis.load_factor < least:
        message = (
            f"load_factor is {axis.load_factor:g}, but at {'' if move.speed_m_s else 'a mean speed of '}{speed:.3g} m/s"
            f" makers advise at least {least:g}."
        )
        source = printed.sources[0]
        yield finding(
            "life.load-factor", message, source=source, field="load_factor", value=axis.load_factor, limit=least
        )


def _room(guide: Guide, axis: Axis) -> Iterator[Finding]:
    if not number(guide.figures, BLOCK_LENGTH) or not guide.width_mm:
        message = f"The catalogue lacks the size of this very block of {guide.name}; check the spacings and the stroke."
        yield finding("life.unknown-size", message)
    rail, needed = number(guide.values, "rail_length_mm"), travel_mm(guide, axis)
    if rail and rail < needed:
        message = f"The rail of {rail:g} mm is too short for this axis, whose stroke and blocks take {needed:g} mm."
        yield finding("life.short-rail", message, field="rail_length_mm", value=rail, limit=needed)
