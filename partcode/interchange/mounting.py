"""Whether a replacement bolts on where the original was, and what stands in the way."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from partcode.catalogue.figures import number
from partcode.interchange.block_holes import BELOW, SPACINGS, block_holes, has_one_row
from partcode.interchange.guide import RAIL_FROM_BELOW, Guide
from partcode.model.base import tidy
from partcode.model.figures import label_and_unit
from partcode.model.words import listing, sentence

BLOCK_BOLTS = "block's bolts"
_RAIL_BOLTS = "rail's bolts"
_RAIL_ROWS = "rail_holes_across_mm"


class Fit(IntEnum):
    """The best first."""

    BOLTS_ON = 0
    OPEN = 1
    STOPPED = 2

    @property
    def bolts_on(self) -> bool | None:
        return None if self is Fit.OPEN else self is Fit.BOLTS_ON


@dataclass(frozen=True, slots=True)
class Difference:
    fit: Fit
    topic: str
    """What stops the swap or leaves it open. If it bolts on, the bolts whose length may not suit, or nothing."""
    text: str


def fit_of(differences: Iterable[Difference]) -> Fit:
    return max((difference.fit for difference in differences), default=Fit.BOLTS_ON)


def fit_in_words(differences: list[Difference]) -> str:
    fit = fit_of(differences)
    topics = listing(dict.fromkeys(f"the {d.topic}" for d in differences if d.fit is fit and d.topic), "and")
    if fit is Fit.STOPPED:
        return f"Does not bolt straight on, because of {topics}."
    if fit is Fit.OPEN:
        return f"May not bolt straight on: check {topics}."
    lengths = f" Check the length of {topics}." if any(difference.topic for difference in differences) else ""
    return f"Bolts straight on: it takes the same holes and threads.{lengths}"


def unknown(label: str, was: object, now: object) -> str:
    whose = "either" if was is None and now is None else "the original" if was is None else "the replacement"
    return f"{sentence(label)}: unknown, with no figure for {whose}."


def changed_figure(name: str, old: Guide, new: Guide) -> Iterator[Difference]:
    """Nothing only if the figure is known for both, and equal."""
    was, now = old.figures.get(name), new.figures.get(name)
    if was is not None and was == now:
        return
    label, unit = label_and_unit(name)
    topic = label.replace(",", "")
    if was is None or now is None:
        yield Difference(Fit.OPEN, topic, unknown(label, was, now))
    else:
        yield Difference(Fit.STOPPED, topic, f"{sentence(label)}: {now}{unit} instead of {was}{unit}.")


def mounting_differences(old: Guide, new: Guide) -> Iterator[Difference]:
    if not old.is_rail:
        yield from changed_figure("height_mm", old, new)
        yield from changed_figure("width_mm", old, new)
        for name in SPACINGS:
            yield from _spacing(name, old, new, has_one_row(old.figures, name), has_one_row(new.figures, name))
        yield from _block_holes(old, new)
    yield from changed_figure("rail_width_mm", old, new)
    yield from changed_figure("hole_pitch_mm", old, new)
    yield from _spacing(_RAIL_ROWS, old, new, _RAIL_ROWS not in old.figures, _RAIL_ROWS not in new.figures)
    yield from _rail_bolts(old, new)


def _spacing(name: str, old: Guide, new: Guide, had_one_row: bool, has_one: bool) -> Iterator[Difference]:
    if not had_one_row and not has_one:
        yield from changed_figure(name, old, new)
    elif had_one_row != has_one:
        single, other = (old, new) if had_one_row else (new, old)
        label, spacing = label_and_unit(name)[0], number(other.figures, name)
        if spacing and number(single.figures, "rail_width_mm"):
            whose = "original" if had_one_row else "replacement"
            text = (
                f"{sentence(label)}: the {whose} has a single row of holes, and the other has them {spacing} mm apart."
            )
            yield Difference(Fit.STOPPED, label.replace(",", ""), text)
        else:
            yield from changed_figure(name, old, new)


def _block_holes(old: Guide, new: Guide) -> Iterator[Difference]:
    was, now, topic = block_holes(old.figures), block_holes(new.figures), "block's holes"
    if was is None or now is None:
        known = f" The original's: {was}." if was else f" The replacement's: {now}." if now else ""
        yield Difference(Fit.OPEN, topic, unknown("block holes, tapped or through", was, now) + known)
        return
    if was == now:
        return
    text = f"Block holes: {now}. The original's: {was}."
    usable = [side for side in was.sides if was.bolt_from(side) == now.bolt_from(side)]
    if not usable:
        yield Difference(Fit.STOPPED, topic, f"{text} The table needs other holes or bolts.")
    elif len(usable) < len(was.sides):
        only = f"It fits only if the original is bolted from {listing(usable)}."
        yield Difference(Fit.OPEN, "side from which the block is bolted", f"{text} {only}")
    elif now.is_tapped and not was.is_tapped:
        passing = f"The M{now.bolt_from(BELOW)} bolts pass through the thread from below."
        yield Difference(Fit.BOLTS_ON, BLOCK_BOLTS, f"{text} {passing}")
    elif now.depth_mm and now.depth_mm < (was.depth_mm or float("inf")):
        yield Difference(Fit.BOLTS_ON, BLOCK_BOLTS, f"{text} The old bolts may bottom in the shallower thread.")
    else:
        yield Difference(Fit.BOLTS_ON, "", text)


def is_tapped(guide: Guide) -> bool:
    """The smallest rails are always tapped, with no symbol for it; they have a bolt but no hole to pass it."""
    figures = guide.figures
    return RAIL_FROM_BELOW in guide.traits or (bool(figures.get("rail_bolt")) and "rail_hole_mm" not in figures)


def _rail_bolts(old: Guide, new: Guide) -> Iterator[Difference]:
    was, now = ("tapped, bolted from below" if is_tapped(guide) else "bolted from above" for guide in (old, new))
    if was != now:
        yield Difference(Fit.STOPPED, "side from which the rail is bolted", f"Rail: {now}; the original is {was}.")
    bolts = list(changed_figure("rail_bolt", old, new))
    yield from bolts
    if is_tapped(old) or is_tapped(new):
        return
    if bolts:
        yield from _rail_holes(old, new)
        return
    grips = _under_bolt_head(old), _under_bolt_head(new)
    if None in grips:
        yield Difference(Fit.BOLTS_ON, _RAIL_BOLTS, unknown("rail under the bolt heads", *grips))
    elif grips[0] != grips[1]:
        yield Difference(
            Fit.BOLTS_ON, _RAIL_BOLTS, f"Rail under the bolt heads: {grips[1]} mm instead of {grips[0]} mm."
        )


def _rail_holes(old: Guide, new: Guide) -> Iterator[Difference]:
    """The holes add to what is known of the bolts, but do not decide: one hole passes several threads."""
    was, now = number(old.figures, "rail_hole_mm"), number(new.figures, "rail_hole_mm")
    if was and now:
        text = f"{now} mm, as in the original" if was == now else f"{now} mm instead of {was} mm"
        yield Difference(Fit.OPEN, "", f"Rail hole diameter: {text}.")


def _under_bolt_head(guide: Guide) -> float | None:
    height, depth = number(guide.figures, "rail_height_mm"), number(guide.figures, "counterbore_depth_mm")
    return tidy(height - depth) if height and depth else None


def end_distances(old: Guide, new: Guide) -> Iterator[Difference]:
    """For two codes with a rail length. A rail can be turned round, but its reference side turns with it."""
    was, now, topic = old.rail, new.rail, "end distances"
    if was is None or now is None:
        yield Difference(Fit.OPEN, topic, unknown(topic, was, now))
    elif was.ends_assumed:
        yield Difference(Fit.OPEN, topic, "End distances: the original's code does not fix them; measure the rail.")
    elif now.ends_assumed:
        text = f"End distances: the code does not fix them; state {was.start_mm}/{was.end_mm} mm on the order."
        yield Difference(Fit.OPEN, topic, text)
    elif (was.start_mm, was.end_mm) != (now.start_mm, now.end_mm):
        text = f"End distances: {now.start_mm}/{now.end_mm} mm instead of {was.start_mm}/{was.end_mm} mm."
        yield Difference(Fit.STOPPED, topic, text)
