"""The same guide from another maker: block and rail together, with what differs."""

from dataclasses import replace

from partcode.catalogue.comparisons import comparisons
from partcode.catalogue.fields import FORM
from partcode.catalogue.library import Library, library
from partcode.catalogue.profile import Profile, ProfileSource, as_profile
from partcode.codec.spelling import MAX_LENGTH
from partcode.interchange.counterparts import Counterpart, printed_counterparts, same_mounting
from partcode.interchange.lives import with_lives
from partcode.interchange.original import Original, original_of
from partcode.interchange.ranking import Candidate, candidate, nearest_of_each_series
from partcode.interchange.replacement import as_equivalent, replacement_for, uncovered
from partcode.model.advice import Equivalent
from partcode.model.base import Severity
from partcode.model.errors import CodeError, ConfigurationError
from partcode.model.words import listing, quoted
from partcode.prose.other_makers import foreign_model_in
from partcode.rules.assuming import with_assumptions
from partcode.rules.reports import Examined
from partcode.rules.verdict import examine
from partcode.sizing.axis_reader import AxisSource, load_axis
from partcode.sizing.loads import loaded_cycle


def equivalents(
    text: str,
    to: str | None = None,
    vendor: str | None = None,
    profile: ProfileSource | None = None,
    axis: AxisSource | None = None,
) -> list[Equivalent]:
    """Other makers' guides for a code or a model name: those that bolt straight on first, and then the closest.

    `to` keeps one maker's, and `profile` those that it offers. With an `axis`, each has its life and the original's.
    Raises CodeError if the text names no known model, and AxisError for a wrong axis.
    """
    packs, company = library(), as_profile(profile)
    maker = None if to is None else _maker_key(packs, to)
    if axis is not None:
        axis = load_axis(axis)
        loaded_cycle(axis)  # an axis that loads no block is the caller's fault, not a guide's
    examined = examine(text, vendor) if company is None else with_assumptions(examine(text, vendor), company)
    named = _named(packs, examined)
    found = _equivalents(packs, named, maker, company)
    if axis is None:
        return found
    if isinstance(named, str):
        return with_lives(found, named, axis)
    return with_lives(found, examine(named.read_as, named.guide.series.vendor.key) if named.read_as else examined, axis)


def _equivalents(packs: Library, named: Original | str, maker: str | None, profile: Profile | None) -> list[Equivalent]:
    original = None if isinstance(named, str) else named
    printed = list(printed_counterparts(packs, named if isinstance(named, str) else named.guide))
    alike = list(same_mounting(packs, original.bare, profile)) if original else []
    # A part that is not on offer may be replaced from its own maker's range too.
    if original and (profile is None or profile.offers(original.guide.series, original.guide.values)):
        alike = [other for other in alike if other.maker != original.guide.series.vendor.key]
    printed, alike = ([other for other in others if maker in (None, other.maker)] for others in (printed, alike))
    ranked = [
        (as_equivalent(original, found.counterpart, replacement_for(original, found, profile)), found)
        for found in _candidates(original, printed, alike, profile)
    ]
    found = [equivalent for equivalent, _ in sorted(ranked, key=lambda pair: _place(*pair))]
    if not (profile and profile.has_offers):
        foreign = sorted((other for other in printed if other.guide is None), key=lambda other: other.maker)
        found += (uncovered(original, other) for other in foreign)
    return _each_once(found)


def _candidates(
    original: Original | None, printed: list[Counterpart], alike: list[Counterpart], profile: Profile | None
) -> list[Candidate]:
    """All that a table prints; of the many models that are merely alike, only the nearest are worth listing."""
    in_print = {other.identity for other in printed}
    alike = [replace(other, is_printed=other.identity in in_print) for other in alike]
    tabled, others = (
        [found for other in counterparts if (found := candidate(original, other, profile))]
        for counterparts in (printed, alike)
    )
    nearest = list(nearest_of_each_series(original, others)) if original else []
    # A printed model that is also alike has both as its basis.
    return [*tabled, *(found for found in others if found in nearest or found.counterpart.is_printed)]


def _place(written: Equivalent, found: Candidate) -> tuple[object, ...]:
    """Only the written code shows whether the end distances can be kept."""
    return (True, None, False).index(written.bolts_on), found.standing, found.unlikeness, found.gap


def _each_once(found: list[Equivalent]) -> list[Equivalent]:
    once: dict[tuple[str, str], Equivalent] = {}
    for new in found:
        known = once.setdefault((new.vendor, new.code), new)
        if new.basis not in known.basis:
            once[new.vendor, new.code] = known.model_copy(update={"basis": f"{known.basis}; {new.basis}"})
    return list(once.values())


def _maker_key(packs: Library, name: str) -> str:
    foreign = {model.maker.lower() for row in comparisons(packs) for model in row.others} - packs.vendor_names.keys()
    key = packs.vendor_names.get(name.strip().casefold(), name.strip().lower())
    if key not in packs.vendors and key not in foreign:
        known = listing([*packs.vendors, *sorted(foreign)], "and")
        raise ConfigurationError(f"There is no maker {quoted(name)}; the tables have {known}.", "to")
    return key


def _named(packs: Library, examined: Examined) -> Original | str:
    """The guide that the text names, or only its name if its maker has no pack."""
    report, judgement = examined
    whole_text = 0, len(report.input)
    if judgement and judgement.model_exists and report.configuration:
        if judgement.reading.values[FORM] == "rail":
            raise CodeError("A rail alone has no equivalent, since only its maker's blocks run on it.", whole_text)
        return original_of(report, judgement)
    foreign = foreign_model_in(packs, report.input[:MAX_LENGTH])
    if foreign is None:
        fault = next(finding for finding in report.findings if finding.severity is not Severity.NOTE)
        raise CodeError(fault.message, fault.span or whole_text)
    return foreign.name
