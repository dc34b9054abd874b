"""A candidate written out: its code, whether it bolts on, and all that differs."""

from collections.abc import Iterator
from dataclasses import dataclass

from partcode.catalogue.fields import END_FIELDS, FORM, RAIL_LENGTH
from partcode.catalogue.profile import Profile
from partcode.codec.split_entries import rail_series_for, split_entries
from partcode.codec.writer import write
from partcode.configurator.search.space import space_of
from partcode.interchange.carrying_over import SIZED, carried_over
from partcode.interchange.counterparts import Counterpart
from partcode.interchange.differences import choice_differences, figure_differences, hole_choices, special_mounting
from partcode.interchange.guide import Guide
from partcode.interchange.hole_choices import with_each_choice_of_holes
from partcode.interchange.mounting import (
    Difference,
    Fit,
    end_distances,
    fit_in_words,
    fit_of,
    is_tapped,
    mounting_differences,
)
from partcode.interchange.original import Original
from partcode.interchange.ranking import Candidate, Standing
from partcode.model.advice import Equivalent
from partcode.model.base import ORDERABLE, Severity, Verdict
from partcode.model.words import listing
from partcode.rules.unfinished import unfinished_code
from partcode.rules.verdict import validate

_TOGETHER = "Replace block and rail together: one maker's block does not run on another's rail."
_UNCOVERED = "Holes, bolts, block length, rail pitch and ratings are unknown: {} is not covered."


@dataclass(frozen=True, slots=True)
class Replacement:
    guide: Guide
    code: str
    """An order code if the guide is whole, and otherwise a model name."""
    verdict: Verdict
    asks: tuple[str, ...]
    """What needs the maker's word."""


def as_order_code(guide: Guide) -> Replacement | None:
    report = validate(write(guide.series, guide.values), guide.series.vendor.key)
    asks = tuple(finding.message for finding in report.findings if finding.severity is Severity.CONSULT)
    return Replacement(guide, report.input, report.verdict, asks) if report.verdict in ORDERABLE else None


def replacement_for(original: Original | None, found: Candidate, profile: Profile | None) -> Replacement:
    """`original` is None for a model of a maker without a pack."""
    model, series, old = found.guide, found.guide.series, original.guide if original else None
    if old and old.is_whole and found.standing is not Standing.NO_CODE:
        values = carried_over(old, model, space_of(series, profile))
        if values and (whole := as_order_code(Guide(series, {**model.values, **values}, is_whole=True))):
            return whole
    code = None
    if old and not old.is_whole and old.values.get(RAIL_LENGTH):
        sizes = {name: old.values[name] for name in SIZED if name in old.values and name in series.fields}
        code = unfinished_code(series, {**model.values, **sizes})
        # Where the maker needs no further symbol, that would be an order for grades that nobody chose.
        if code and validate(code, series.vendor.key).verdict is not Verdict.INCOMPLETE:
            code = None
    name = code or write(series, {**model.model, FORM: model.values[FORM]})
    asks = ("Every code of this model needs the maker's word.",) if found.standing is Standing.CONSULT else ()
    return Replacement(model, name, Verdict.INCOMPLETE, asks)


def uncovered(original: Original | None, other: Counterpart) -> Equivalent:
    """A model of a maker without a pack."""
    notes = (*_doubts(original, other), _UNCOVERED.format("this maker"), _TOGETHER)
    return Equivalent(vendor=other.maker, code=other.name, verdict=None, basis=other.basis, differences=notes)


def as_equivalent(original: Original | None, other: Counterpart, new: Replacement) -> Equivalent:
    doubts = (*_doubts(original, other), *new.asks)
    if original is None:
        fit, notes = Fit.OPEN, [*doubts, _UNCOVERED.format("the original"), _TOGETHER]
    else:
        old, mounting = original.guide, list(on_the_machine(original, new.guide))
        fit = fit_of(mounting)
        notes = [
            fit_in_words(mounting),
            *doubts,
            *(difference.text for difference in sorted(mounting, key=lambda d: -d.fit) if difference.text),
            *hole_choices(new.guide),
            *figure_differences(old, new.guide),
            *choice_differences(old, new.guide),
            *_on_the_rail(old, new.guide),
        ]
    return Equivalent(
        vendor=other.maker,
        code=new.code,
        verdict=new.verdict,
        basis=other.basis,
        differences=tuple(notes),
        bolts_on=fit.bolts_on,
    )


def _doubts(original: Original | None, other: Counterpart) -> tuple[str, ...]:
    return *(original.doubts if original else ()), *filter(None, [other.doubt])


def on_the_machine(original: Original, new: Guide) -> Iterator[Difference]:
    """All that decides whether it bolts on."""
    old = original.guide
    if not (is_same := new.has_the_holes_of(old)):
        yield from mounting_differences(old, new)
        yield from _unstated_rail(old)
    yield from special_mounting(old, new)
    if original.doubts:
        yield Difference(Fit.OPEN, "original's full code", "")
    if old.is_whole and not new.is_whole:
        text = "Only the model is given: there is no code for it in this form, count and length."
        yield Difference(Fit.OPEN, "form, count and length", text)
    elif new.is_whole and RAIL_LENGTH in old.values:
        if not is_same or any(old.values.get(name) != new.values.get(name) for name in END_FIELDS):
            yield from end_distances(old, new)
    elif old.values.get(RAIL_LENGTH):
        yield Difference(Fit.OPEN, "end distances", "End distances: unknown until both codes are whole.")


def _unstated_rail(old: Guide) -> Iterator[Difference]:
    """A block or a model is taken on its plain rail, unless it has two that look alike from above."""
    if old.states_its_holes:
        return
    stated = {name: value for name, value in old.values.items() if name != FORM}
    rails = (
        rail
        for rail in with_each_choice_of_holes(old if old.is_rail else old.changed({FORM: "set"}))
        if not is_tapped(rail) and all(stated.get(name, value) == value for name, value in rail.values.items())
    )
    bolts = dict.fromkeys(str(bolt) for rail in rails if (bolt := rail.figures.get("rail_bolt")))
    if len(bolts) > 1:
        text = f"Rail bolt: the original's rail is made for {listing(bolts)}, and the text does not say which."
        yield Difference(Fit.OPEN, "rail bolt", f"{text} It is taken to be {old.figures.get('rail_bolt')}.")
    else:
        yield Difference(
            Fit.BOLTS_ON, "", "The text does not give the original's whole rail, so the plain one is compared."
        )


def _on_the_rail(old: Guide, new: Guide) -> Iterator[str]:
    if old.series.vendor is not new.series.vendor:
        yield _TOGETHER
    elif not is_for_the_same_rail(old, new):
        yield "Replace block and rail together: the blocks of one series are not made for the rail of the other."
    elif old.values[FORM] != "set":
        yield "It is made for the same rail series; check that block and rail mate before you replace only one."


def is_for_the_same_rail(old: Guide, new: Guide) -> bool:
    return _rail_of(old) == _rail_of(new)


def _rail_of(guide: Guide) -> tuple[object, ...]:
    series = guide.series if guide.is_rail else rail_series_for(guide.series, split_entries(guide.series, guide.values))
    return series, guide.values.get("size")
