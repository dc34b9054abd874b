"""The part within a company's offer that best replaces one outside it."""

from functools import lru_cache

from partcode.catalogue.fields import END_FIELDS, FORM, RAIL_LENGTH
from partcode.catalogue.library import Library, library
from partcode.catalogue.profile import Profile
from partcode.catalogue.series import Series
from partcode.interchange.carrying_over import ends_for
from partcode.interchange.counterparts import own_model, same_mounting
from partcode.interchange.differences import hole_choices
from partcode.interchange.guide import Guide
from partcode.interchange.mounting import Fit, fit_in_words, fit_of
from partcode.interchange.original import Original
from partcode.interchange.ranking import Candidate, Standing, candidate
from partcode.interchange.replacement import (
    Replacement,
    as_order_code,
    is_for_the_same_rail,
    on_the_machine,
    replacement_for,
)
from partcode.model.base import Value, Verdict
from partcode.model.details import Detail
from partcode.model.words import listing


def nearest_offered(original: Original, profile: Profile) -> tuple[str, dict[str, Detail]] | None:
    """In words and as a finding's details. None if nothing offered has the part's mounting dimensions."""
    old, new = original.guide, _replacement(original, profile)
    # The name of the part's own model would tell the buyer nothing.
    if new is None or (not new.guide.is_whole and new.guide.has_the_holes_of(old)):
        return None
    maker = new.guide.series.vendor
    sentences = [f"The nearest on offer is {maker.about.name} {new.code}{_options_changed(old, new.guide)}."]
    fit = Fit.OPEN
    if old.is_profile_rail_guide:
        mounting = list(on_the_machine(original, new.guide))
        fit = fit_of(mounting)
        sentences.append(fit_in_words(mounting))
        was, now = old.rolling_element, new.guide.rolling_element
        if was and now and was != now:
            sentences.append(f"It runs on {now} instead of {was}.")
        if not new.guide.is_whole or old.values[FORM] == "block":
            sentences += hole_choices(new.guide)
        if not new.guide.has_the_holes_of(old):
            sentences.append("Compare its ratings and options.")
        if old.values[FORM] != "set" and not is_for_the_same_rail(old, new.guide):
            sentences.append("Replace block and rail together.")
    if new.asks:
        sentences.append("It needs the maker's word.")
    return " ".join(sentences), {"equivalent": new.code, "equivalent_vendor": maker.key, "bolts_on": fit.bolts_on}


def _options_changed(old: Guide, new: Guide) -> str:
    if not new.is_whole:
        return ", which is not yet an order code"
    if new.series is not old.series or new.model != old.model:
        return ""
    fields = (field for name, field in new.series.fields.items() if name in old.values)
    changed = [
        f"{f.label} {f.describe(new.values[f.name])}" for f in fields if new.values[f.name] != old.values[f.name]
    ]
    return f", the same model with {listing(changed, 'and')}"


def _replacement(original: Original, profile: Profile) -> Replacement | None:
    """The lines of an order mostly differ in length alone, so the search is made once, for a rail of any length."""
    old, packs = original.guide, library()
    uncut = tuple((name, value) for name, value in old.values.items() if name not in (RAIL_LENGTH, *END_FIELDS))
    known = _for_any_length(packs, old.series, uncut, old.is_whole, profile)
    if known is None:
        return None
    found, new = known
    if not old.values.get(RAIL_LENGTH):
        return new
    if not new.guide.is_whole:
        return replacement_for(original, found, profile)
    cut = new.guide.changed(
        {RAIL_LENGTH: old.values[RAIL_LENGTH]} | {n: None for n in END_FIELDS if n in new.guide.values}
    )
    if ends := ends_for(old, cut):
        cut = cut.changed(ends)
    whole = as_order_code(cut)
    if whole and whole.verdict in (Verdict.VALID, new.verdict) and profile.offers(cut.series, cut.values):
        return whole
    best = _best(packs, original, profile)
    return replacement_for(original, best, profile) if best else None


@lru_cache(maxsize=4096)
def _for_any_length(
    packs: Library, series: Series, values: tuple[tuple[str, Value], ...], is_whole: bool, profile: Profile
) -> tuple[Candidate, Replacement] | None:
    original = Original(Guide(series, dict(values), is_whole))
    best = _best(packs, original, profile)
    return (best, replacement_for(original, best, profile)) if best else None


def _best(packs: Library, original: Original, profile: Profile) -> Candidate | None:
    """Of any maker, the part's own included."""
    others = (*own_model(original.bare), *same_mounting(packs, original.bare, profile))
    found = filter(None, (candidate(original, other, profile) for other in others))
    # What can be ordered comes before what would fit better but has no code.
    return min(found, key=lambda found: (found.standing is Standing.NO_CODE, found.rank), default=None)
