"""What a replacement does not share with the original beyond its holes, in words: ratings, grades and options."""

from collections.abc import Iterator

from partcode.catalogue.fields import FORM, is_blank
from partcode.catalogue.figures import BLOCK_LENGTH, dynamic_load_for, number
from partcode.interchange.guide import Guide, hole_options, matching_field
from partcode.interchange.mounting import Difference, Fit, changed_figure, unknown
from partcode.model.errors import CodeError, PackError
from partcode.model.words import listing, sentence
from partcode.sizing.guide import guide_of

GRADED = ("preload", "accuracy")
_TOLD_APART = {FORM, "blocks", "rail_length_mm", "start_mm", "end_mm", *GRADED}
_FITTINGS = {
    "stainless": "stainless steel",
    "bottom_seal": "bottom seals",
    "double_seal": "double end seals",
    "scraper": "scrapers",
    "lubricator": "a lubricating unit",
}
_MOMENTS = ("roll_moment_nm", "pitch_moment_nm", "yaw_moment_nm")


def figure_differences(old: Guide, new: Guide) -> Iterator[str]:
    if not old.is_rail:
        yield from _rolling_elements(old, new)
        yield from _dynamic_load(old, new)
        yield from _static_loads(old, new)
        yield from _load_directions(old, new)
        yield from (found.text for found in changed_figure(BLOCK_LENGTH, old, new))
    yield from (found.text for found in changed_figure("rail_height_mm", old, new))


def _rolling_elements(old: Guide, new: Guide) -> Iterator[str]:
    was, now = old.rolling_element, new.rolling_element
    if was is None or now is None:
        yield unknown("balls or rollers", was, now)
    elif was != now:
        effect = "stiffer, and needs a flatter and more parallel bed" if now == "rollers" else "less stiff"
        yield f"Runs on {now} instead of {was}: it is {effect}."


def _dynamic_load(old: Guide, new: Guide) -> Iterator[str]:
    was, now = (number(guide.figures, "dynamic_load_n") for guide in (old, new))
    basis, distance = (number(guide.figures, "rating_distance_km") for guide in (old, new))
    restated = dynamic_load_for(new.figures, basis) if basis else None
    if not was or not now:
        yield unknown("dynamic load", was, now)
    elif restated is None:
        yield f"Dynamic load: {now} N instead of {was} N, which cannot be compared: the rated distance is unknown."
    elif basis != distance:
        converted = round(restated, -1)
        printed = f"Its catalogue prints {now} N for {distance} km."
        yield f"Dynamic load: {converted} N instead of {was} N{_share(was, converted)}, both for {basis} km. {printed}"
    elif was != now:
        yield f"Dynamic load: {now} N instead of {was} N{_share(was, now)}, both for {basis} km."


def _static_loads(old: Guide, new: Guide) -> Iterator[str]:
    was, now = (number(guide.figures, "static_load_n") for guide in (old, new))
    if not was or not now:
        yield unknown("static load", was, now)
    elif was != now:
        yield f"Static load: {now} N instead of {was} N{_share(was, now)}."
    had, has = ("/".join(str(number(guide.figures, name) or "?") for name in _MOMENTS) for guide in (old, new))
    if "?/?/?" in (had, has):
        yield unknown("static moments", *(None if text == "?/?/?" else text for text in (had, has)))
    elif had != has or "?" in had:
        lost = "; ? is unknown" if "?" in had + has else ""
        yield f"Static moments, roll/pitch/yaw: {has} N m instead of {had} N m{lost}."


def _load_directions(old: Guide, new: Guide) -> Iterator[str]:
    """The ratings are for a load that presses the block down, and a radial guide takes far less in other directions."""
    try:
        was, now = (guide_of("", guide.series, guide.values).factors.directions[2:] for guide in (old, new))
    except (CodeError, PackError):
        return
    if any(factor > max(before, 1) for factor, before in zip(now, was, strict=True)):
        had, has = ([f"{1 / factor:.0%}" for factor in factors] for factors in (was, now))
        yield (
            f"Load directions: it takes {has[0]} of its static rating when lifted and {has[1]} from the side, "
            f"where the original takes {had[0]} and {had[1]}."
        )


def _share(was: float, now: float) -> str:
    percent = round(100 * (now - was) / was)
    return f" ({abs(percent)}% {'higher' if percent > 0 else 'lower'})" if percent else ""


def hole_choices(new: Guide) -> Iterator[str]:
    """The options that were chosen for their holes, since an order without them would not fit."""
    for name in hole_options(new.series):
        field = new.series.fields[name]
        if name not in new.values:
            continue
        plain = new.changed({name: next(iter(field.meanings))})
        if plain.holes != new.holes:
            had = ", ".join(
                f"{label} {figure}" for label, figure in _holes(plain) if (label, figure) not in _holes(new)
            )
            without = f"; without it: {had}" if had else ""
            yield f"Order it with {field.describe(new.values[name])} for the {field.label}{without}."


def _holes(guide: Guide) -> list[tuple[str, object]]:
    names = {"rail_bolt": "rail bolt", "hole_pitch_mm": "hole pitch in mm", "mount_hole": "block holes"}
    return [(label, guide.figures[name]) for name, label in names.items() if guide.figures.get(name)]


def special_mounting(old: Guide, new: Guide) -> Iterator[Difference]:
    """Options whose effect on the holes or the reference faces is in no table."""
    for name, value in old.values.items() if "special_mounting" in old.traits else ():
        is_kept = new.has_the_holes_of(old) and new.values.get(name) == value
        if "special_mounting" in old.series.fields[name].traits_of(value) and not is_kept:
            field = old.series.fields[name]
            text = f"The original has {field.label} {field.describe(value)}; compare the drawings."
            yield Difference(Fit.OPEN, "original's special design", text)


def choice_differences(old: Guide, new: Guide) -> Iterator[str]:
    yield from _matched_rails(old, new)
    if not new.is_whole:
        if "stainless" in old.traits - new.traits:
            can = any("stainless" in field.entry.traits for field in new.series.fields.values())
            yield f"The original is stainless steel; this {'name does not call for it' if can else 'series is not'}."
        return
    yield from _grades(old, new)
    for whose, traits in (("original", old.traits - new.traits), ("replacement", new.traits - old.traits)):
        if words := [words for trait, words in _FITTINGS.items() if trait in traits]:
            yield f"Only the {whose}'s code calls for {listing(words, 'and')}."
    for heading, guide, other in (("Not carried over", old, new), ("Only the replacement has", new, old)):
        if options := list(_own_options(guide, other)):
            yield f"{heading}: {listing(options, 'and')}."


def _matched_rails(old: Guide, new: Guide) -> Iterator[str]:
    count = old.matched_rails
    if count == 1:
        return
    if new.matched_rails != count:
        why = "this code cannot be written with them" if new.is_whole else "a model name does not say so"
        yield f"Matched rails: the original has {count}, and {why}; ask the maker to match them."
    elif _counts_single_rails(new):
        yield f"Matched rails: {count}, as in the original. The code is one rail: order a multiple of {count}."
    elif _counts_single_rails(old):
        yield f"Matched rails: {count}, as in the original. Say whether the quantity counts rails or sets."


def _counts_single_rails(guide: Guide) -> bool:
    name = matching_field(guide.series)
    return name == "matched_sets" or bool(name and guide.series.fields[name].entry.matched_sets)


def _grades(old: Guide, new: Guide) -> Iterator[str]:
    for name in (name for name in GRADED if name in old.values and name in new.values):
        was, now = (guide.series.fields[name].describe(guide.values[name]) for guide in (old, new))
        had, has = (guide.series.fields[name].entry.ranks.get(str(guide.values[name])) for guide in (old, new))
        if had is None or has is None:
            relation = f"stands in for {was}, which has no counterpart"
        elif abs(has - had) >= 1:
            relation = f"is {'above' if has > had else 'below'} the original's {was}, but the nearest to be had"
        else:
            relation = "keeps its symbol" if old.values[name] == new.values[name] else f"is the nearest to {was}"
        if old.series.vendor is not new.series.vendor:
            yield f"{sentence(name)}: {now} {relation}; makers' grades are not identical."
        elif was != now:
            yield f"{sentence(name)}: {now} {relation}."


def _own_options(guide: Guide, other: Guide) -> Iterator[str]:
    """The options that the other lacks, and that say more than the traits and the holes which are compared."""
    series = guide.series
    for name, value in guide.values.items():
        if is_blank(value) or name in (*_TOLD_APART, *series.model_fields, matching_field(series)):
            continue
        if other.values.get(name) == value and guide.shares(name, other.series):
            continue
        if _says_more(guide, name):
            yield f"{series.fields[name].label} {series.fields[name].describe(value)}"


def _says_more(guide: Guide, name: str) -> bool:
    """Whether an earlier, plainer symbol of the field has the same traits and holes."""
    series, field, value = guide.series, guide.series.fields[name], guide.values[name]
    symbols = list(field.meanings)
    if field.is_number or value not in symbols:
        return True
    return any(
        field.traits_of(symbol) == field.traits_of(value)
        and (name not in hole_options(series) or guide.changed({name: symbol}).holes == guide.holes)
        for symbol in symbols[: symbols.index(value)]
    )
