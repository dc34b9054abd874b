"""The models that could stand in for a model: those in a printed table, and those with the same mounting dimensions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from partcode.catalogue.comparisons import ComparedModel, Comparison, comparisons
from partcode.catalogue.fields import FORM, is_blank, without_blanks
from partcode.catalogue.figures import number
from partcode.catalogue.library import Library
from partcode.catalogue.models import listed_models
from partcode.catalogue.profile import Profile
from partcode.catalogue.series import Series
from partcode.codec.reader import Reading
from partcode.codec.spelling import fold
from partcode.interchange.block_holes import has_one_row
from partcode.interchange.guide import Guide
from partcode.rules.resolve import books_for, resolve, sound_books

_MOUNTING = ("height_mm", "width_mm", "mount_across_mm", "mount_along_mm", "rail_width_mm")
SAME_MOUNTING = "equal height, width, block hole spacing and rail width in both catalogues"
_SAME_MODEL = "the same model"
_SAME_RAIL = "equal rail width, and blocks with equal height, width and hole spacing"
_Mounting = tuple[float | None, ...]


@dataclass(frozen=True, slots=True)
class Counterpart:
    """A model of one of our series, or, with no guide, of a maker that has no pack."""

    maker: str
    name: str
    guide: Guide | None
    basis: str = ""
    doubt: str = ""
    is_printed: bool = False

    @property
    def identity(self) -> object:
        return _identity(self.guide) if self.guide else self.name

    def covers(self, named: Guide | str) -> bool:
        """Whether this is the model named, or a model that an unfinished name may mean."""
        if isinstance(named, str) or self.guide is None:
            return self.guide is None and self.name == named
        own, stated = self.guide.model, named.model
        needed = self.guide.series.forms[str(self.guide.values[FORM])].required
        return named.series is self.guide.series and all(
            stated[name] == value if name in stated else is_blank(value) or name not in needed
            for name, value in own.items()
        )


def _identity(guide: Guide) -> object:
    return guide.series, tuple(guide.model.get(name) or None for name in guide.series.model_fields)


@cache
def _models(series: Series, form: str) -> tuple[Guide, ...]:
    """A blank is part of a model: it tells the plain one from its sisters."""
    listed = (model.values for model in listed_models(series) if form in series.forms)
    return tuple(Guide(series, {**values, FORM: form}) for values in listed if values.get(FORM, form) == form)


@cache
def _printed_rows(packs: Library) -> list[list[Counterpart]]:
    """Each row of the printed tables; the model of the maker that printed it comes first."""
    return [row for comparison in comparisons(packs) if (row := list(_row(packs, comparison)))]


def _row(packs: Library, comparison: Comparison) -> Iterator[Counterpart]:
    try:
        series = packs.series(comparison.vendor, comparison.series)
    except ValueError:
        return
    # A series marked later in the code, like H...S, has the same model names as its sister.
    named = resolve(books_for(packs, fold(comparison.name), comparison.vendor), fold(comparison.name))
    if named:
        guide = _printed_model(series, named[0].reading)
        yield Counterpart(comparison.vendor, comparison.name, guide, comparison.source, "", True)
        yield from filter(None, (_compared(packs, model) for model in comparison.others))


def _compared(packs: Library, model: ComparedModel) -> Counterpart | None:
    vendor = packs.vendor_names.get(model.maker.casefold())
    if vendor is None:
        return Counterpart(model.maker.lower(), model.name, None, model.source, model.doubt, True)
    found = resolve(books_for(packs, fold(model.name), vendor), fold(model.name))
    if not found:
        return None
    guide = _printed_model(found[0].reading.series, found[0].reading)
    return Counterpart(vendor, model.name, guide, model.source, model.doubt, True)


def _printed_model(series: Series, reading: Reading) -> Guide:
    """The listed model with that name and the fewest further symbols."""
    form = "set" if "set" in series.forms else next(iter(series.forms))
    stated = without_blanks(Guide(series, reading.values).model)
    models = (guide for guide in _models(series, form) if stated.items() <= guide.model.items())
    return min(
        models, key=lambda guide: len(without_blanks(guide.model)), default=Guide(series, {**stated, FORM: form})
    )


def printed_counterparts(packs: Library, named: Guide | str) -> Iterator[Counterpart]:
    for row in _printed_rows(packs):
        for at, own in enumerate(row):
            if own.covers(named):
                for other in row:
                    via = f"; both stand beside {row[0].name}" if at and other is not row[0] else ""
                    doubt = " ".join(dict.fromkeys(filter(None, (own.doubt, other.doubt))))
                    if other.maker != own.maker:
                        yield replace(other, basis=other.basis + via, doubt=doubt)


def _mounting(guide: Guide) -> _Mounting | None:
    """None unless every figure is known."""
    figures = guide.figures
    known = all(number(figures, name) or has_one_row(figures, name) for name in _MOUNTING)
    return tuple(number(figures, name) for name in _MOUNTING) if known else None


@lru_cache(maxsize=32)
def _by_mounting(packs: Library, profile: Profile | None) -> dict[_Mounting, list[Counterpart]]:
    index: dict[_Mounting, list[Counterpart]] = {}
    every = (book.series for book in sound_books(packs))
    for series in profile.series_on_offer(packs) if profile and profile.has_offers else every:
        for guide in _models(series, "set"):
            if mounting := _mounting(guide):
                index.setdefault(mounting, []).append(Counterpart(series.vendor.key, "", guide, SAME_MOUNTING))
    return index


def index_counterparts(packs: Library) -> None:
    _printed_rows(packs)
    _by_mounting(packs, None)


def same_mounting(packs: Library, model: Guide, profile: Profile | None) -> Iterator[Counterpart]:
    """The models with the mounting dimensions of this one, in every series of which the profile offers something."""
    if model.is_rail:
        yield from _same_rails(packs, model, profile)
    elif mounting := _mounting(model):
        yield from _by_mounting(packs, profile).get(mounting, ())


def _same_rails(packs: Library, rail: Guide, profile: Profile | None) -> Iterator[Counterpart]:
    """The rails of the guides that can replace a guide on this rail."""
    width, size = number(rail.figures, "rail_width_mm"), rail.values.get("size")
    guides = (guide for guide in _models(rail.series, "set") if guide.values.get("size") == size)
    others = (other.guide for guide in guides for other in same_mounting(packs, guide, profile) if other.guide)
    for series, other_size in dict.fromkeys((other.series, other.values.get("size")) for other in others):
        for guide in _models(series, "rail"):
            if guide.values.get("size") == other_size and number(guide.figures, "rail_width_mm") == width:
                yield Counterpart(series.vendor.key, "", guide, _SAME_RAIL)


def own_model(model: Guide) -> Iterator[Counterpart]:
    """The listed model itself, which needs no figures to be compared."""
    for guide in _models(model.series, str(model.values[FORM])):
        if _identity(guide) == _identity(model):
            yield Counterpart(model.series.vendor.key, "", guide, _SAME_MODEL)
