"""Which of the models that could replace a guide are the nearest."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum

from partcode.catalogue.fields import FORM
from partcode.catalogue.figures import BLOCK_LENGTH, number
from partcode.catalogue.profile import Profile
from partcode.configurator.search.solver import Search
from partcode.configurator.search.space import space_of
from partcode.interchange.block_holes import block_holes
from partcode.interchange.carrying_over import fixed_choices
from partcode.interchange.counterparts import Counterpart
from partcode.interchange.guide import RAIL_FROM_BELOW, Guide, hole_options
from partcode.interchange.hole_choices import with_each_choice_of_holes
from partcode.interchange.mounting import BLOCK_BOLTS, Fit, fit_of, mounting_differences
from partcode.interchange.original import Original


class Standing(IntEnum):
    """The best that a code of a model can be, in the original's form, count and length."""

    VALID = 0
    CONSULT = 1
    NO_CODE = 2


@dataclass(frozen=True, slots=True)
class Candidate:
    counterpart: Counterpart
    guide: Guide
    """The model, with the options that give it the original's holes."""
    fit: Fit
    standing: Standing
    unlikeness: tuple[float, ...]
    gap: float
    """How far its length and load rating are from the original's."""

    @property
    def rank(self) -> tuple[object, ...]:
        """Of sister models that fit alike, the one with the fewest symbols is the ordinary one."""
        symbols = sum(len(str(value)) for name, value in self.guide.model.items() if name != "model" and value)
        return self.fit, self.standing, self.unlikeness, symbols, self.gap


def candidate(original: Original | None, other: Counterpart, profile: Profile | None) -> Candidate | None:
    """The model with the holes that suit best. None if the profile does not offer it."""
    model = other.guide
    if model is None or (profile and not profile.offers(model.series, model.model)):
        return None
    found = (_with_these_holes(original, other, guide, profile) for guide in _choices_of_holes(original, model))
    best = min(filter(None, found), key=lambda found: found.rank, default=None)
    # A model that is offered only as a single block has no choice of rail.
    return best or _with_these_holes(original, other, model, profile)


def _with_these_holes(
    original: Original | None, other: Counterpart, guide: Guide, profile: Profile | None
) -> Candidate | None:
    standing = _standing(original, guide, profile)
    if standing is None:
        return None
    if original is None:
        return Candidate(other, guide, Fit.OPEN, standing, (), 0)
    fit, unlikeness = _weighed(original.guide, other, guide)
    gap = sum(_gap(original.bare, guide, name) for name in (BLOCK_LENGTH, "dynamic_load_n"))
    return Candidate(other, guide, fit, standing, unlikeness, gap)


def _choices_of_holes(original: Original | None, model: Guide) -> Iterator[Guide]:
    if original and original.guide.series is model.series:
        stated = original.guide.values
        yield model.changed({name: stated[name] for name in hole_options(model.series) if name in stated})
    yield from with_each_choice_of_holes(model)


def nearest_of_each_series(original: Original, candidates: Iterable[Candidate]) -> Iterator[Candidate]:
    """One for each way in which the original may be bolted; if that needs the maker, also one that does not."""
    ranked = sorted(candidates, key=lambda found: found.rank)
    for series in dict.fromkeys(found.guide.series for found in ranked):
        own = [found for found in ranked if found.guide.series is series]
        for usable in list(filter(None, _by_way_of_bolting(original.guide, own))) or [own]:
            yield usable[0]
            yield min(usable, key=lambda found: found.standing)


def _by_way_of_bolting(old: Guide, candidates: list[Candidate]) -> Iterator[list[Candidate]]:
    """Those that take its bolts from each of its sides, and those made for its first side alone, as most stock is."""
    if was := block_holes(old.figures):
        known = [(found, now) for found in candidates if (now := block_holes(found.guide.figures))]
        for side in was.sides:
            yield [found for found, now in known if now.bolt_from(side) == was.bolt_from(side)]
        yield [found for found, now in known if now.sides == was.sides[:1]]


def _weighed(old: Guide, other: Counterpart, guide: Guide) -> tuple[Fit, tuple[float, ...]]:
    """How it fits, and the ways in which it is unlike the original, the gravest first."""
    if guide.has_the_holes_of(old):
        return Fit.BOLTS_ON, ()
    differences, traits = list(mounting_differences(old, guide)), old.traits ^ guide.traits
    kinds_of_holes = {
        holes and (holes.is_tapped, holes.sides) for holes in map(block_holes, (old.figures, guide.figures))
    }
    return fit_of(differences), (
        old.rolling_element != guide.rolling_element,
        len(traits & {"short", "long", "extra_long"}),
        RAIL_FROM_BELOW in traits,
        sum(difference.fit for difference in differences),
        "stainless" in traits,
        sum(old.values[name] != value for name, value in guide.model.items() if old.shares(name, guide.series)),
        len(kinds_of_holes),
        any(difference.topic == BLOCK_BOLTS for difference in differences),
        guide.series is not old.series,
        not other.is_printed,
    )


def _gap(old: Guide, new: Guide, name: str) -> float:
    """As a share of the original's figure."""
    was, now = number(old.figures, name), number(new.figures, name)
    return abs(now - was) / was if was and now else 1


def _standing(original: Original | None, guide: Guide, profile: Profile | None) -> Standing | None:
    """None if the profile offers no code of it at all."""
    space, is_whole = space_of(guide.series, profile), original is not None and original.guide.is_whole
    if original and is_whole and (choices := fixed_choices(original.guide, guide)):
        for standing in (Standing.VALID, Standing.CONSULT):
            if Search(space, choices, standing is Standing.CONSULT).solve():
                return standing
    # The form is left open, since a company may offer a model only as a single block.
    model = {name: value for name, value in guide.values.items() if name != FORM or guide.is_rail}
    for standing in (Standing.VALID, Standing.CONSULT):
        if Search(space, model, standing is Standing.CONSULT).solve():
            return Standing.NO_CODE if is_whole else standing
    return None if profile and profile.has_offers else Standing.NO_CODE
