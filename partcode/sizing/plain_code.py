"""The plainest valid set of one model for an axis, and the choices that were made for it."""

from collections.abc import Iterator, Mapping
from math import inf

from partcode.catalogue.fields import FORM, RAIL_LENGTH, Field, is_blank
from partcode.catalogue.figures import number
from partcode.catalogue.profile import Profile
from partcode.configurator.search import bitsets
from partcode.configurator.search.number_narrowing import scale
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import Space
from partcode.model.axis import Axis
from partcode.model.base import Value
from partcode.model.sizing import PlainChoice
from partcode.rules.checks import SLACK
from partcode.sizing.candidates import BLOCKS, SET, Candidate
from partcode.sizing.cautions import NO_PRELOAD
from partcode.sizing.guide import Guide
from partcode.sizing.limits import travel_mm

_Wish = tuple[list[Value], str]
"""A field's values, the best first, and the reason to give for the one that is taken."""


def set_choices(candidate: Candidate, axis: Axis) -> dict[str, Value]:
    return {**candidate.model.choices, FORM: SET, BLOCKS: axis.blocks_per_rail}


def rail_lengths(space: Space, guide: Guide, axis: Axis) -> int:
    """Those that hold the stroke and the blocks, and are whole pitches between two standard ends."""
    every, steps = space.numbers.get(RAIL_LENGTH, 0), scale(guide.series.fields[RAIL_LENGTH])
    top = every.bit_length()
    enough = every & bitsets.span(travel_mm(guide, axis) * steps - SLACK, inf, top)
    pitch, end = number(guide.figures, "hole_pitch_mm"), number(guide.figures, "standard_end_mm")
    if not pitch:
        return enough
    # In tenths of a millimetre. With a pitch such as 52.5 mm a code can name only every other length.
    unit, step, ends = 10 // steps, max(round(10 * pitch), 1), round(10 * (2 * end if end else pitch))
    shortest = (ends + pitches * step for pitches in range(1, unit + 1))
    firsts = sum(1 << length // unit for length in shortest if length % unit == 0)
    return enough & bitsets.repeated(firsts, step, top // step + 1, 1)


def search_within(space: Space, choices: Mapping[str, Value], lengths: int) -> Search:
    search = Search(space, choices, lenient=False)
    search.open[RAIL_LENGTH] = lengths
    return search


def plain_set(
    space: Space, choices: Mapping[str, Value], lengths: int, wishes: Mapping[str, _Wish]
) -> dict[str, Value] | None:
    """The code with the shortest of these rails. Each wish in turn is granted as far as a valid code remains."""
    search = search_within(space, choices, lengths)
    if not lengths or (solution := search.solve()) is None:
        return None
    for name, (values, _) in wishes.items():
        for value in values:
            trial = search_within(space, {**search.choices, name: value}, lengths)
            if found := trial.solve():
                search, solution = trial, found
                break
    return search.values(solution)


def wishes_for(candidate: Candidate, axis: Axis, profile: Profile | None) -> dict[str, _Wish]:
    """The profile's standing choices come first, as an earlier wish can rule out a later one."""
    series, decided = candidate.guide.series, {*set_choices(candidate, axis), RAIL_LENGTH}
    names = [name for name in series.fields if name in series.forms[SET].fields and name not in decided]
    assumed = profile.assumed(series) if profile else {}
    wishes: dict[str, _Wish] = {}
    for name in sorted(names, key=lambda name: (name not in assumed, name != "preload")):
        values, reason = _own_wish(series.fields[name], axis)
        if values or name in assumed:
            wishes[name] = [assumed[name], *values] if name in assumed else values, reason
    return wishes


def _own_wish(field: Field, axis: Axis) -> _Wish:
    ranks, traits = field.entry.ranks, field.entry.traits
    if ranks and field.name == "preload":
        # Clearance is no lighter a preload than none.
        lightest = sorted(ranks, key=lambda symbol: (max(ranks[symbol], NO_PRELOAD), -ranks[symbol]))
        return [*lightest], "The lightest that can be had, since the life does not count preload."
    if ranks and field.name == "accuracy":
        return [*sorted(ranks, key=ranks.__getitem__)], "The lowest grade that can be had."
    if sealed := traits.get("end_seal"):
        fewest = sorted(sealed, key=lambda symbol: len(field.traits_of(symbol)))
        return [*fewest], "The plainest with end seals; dirt or coolant may call for more."
    if matched := [symbol for symbol, count in field.entry.matched_sets.items() if count == axis.rails]:
        return [*matched], "The rails of the axis lie in one plane."
    return [], ""


def choices_made(
    candidate: Candidate, values: Mapping[str, Value], axis: Axis, profile: Profile | None
) -> Iterator[PlainChoice]:
    """Every field that neither the model nor the axis decides, unless it is blank and nothing was wished for it."""
    series, wishes = candidate.guide.series, wishes_for(candidate, axis, profile)
    decided, assumed = {*set_choices(candidate, axis), RAIL_LENGTH}, profile.assumed(series) if profile else {}
    for name, value in values.items():
        if name in decided or (is_blank(value) and name not in wishes):
            continue
        field = series.fields[name]
        wished, reason = _own_wish(field, axis)
        reason = reason if value in wished else "The plainest that gives a valid code."
        if name in assumed:
            refused = f"The profile's {field.show(assumed[name])} cannot be had here. {reason}"
            reason = "Taken from the profile." if value == assumed[name] else refused
        yield PlainChoice(field=name, label=field.label, value=value, meaning=field.meaning(value), reason=reason)
