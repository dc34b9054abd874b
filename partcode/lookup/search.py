"""Models across makers, by what a buyer needs."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import inf

from partcode.catalogue.figures import number
from partcode.catalogue.library import library
from partcode.catalogue.product_kinds import KINDS, SHAPES
from partcode.catalogue.profile import Profile, ProfileSource, as_profile
from partcode.configurator.search.space import space_of
from partcode.lookup.catalogue_models import CatalogueModel, as_found, models_of
from partcode.lookup.shelf import offered_series
from partcode.model.errors import ConfigurationError
from partcode.model.lookup import FoundModel, Kind, Shape
from partcode.model.words import listing, quoted

ROLLING_ELEMENTS = ("balls", "rollers")


def search(
    kind: str | None = None,
    size: float | None = None,
    shape: str | None = None,
    *,
    vendor: str | None = None,
    min_dynamic_load_n: float | None = None,
    min_static_load_n: float | None = None,
    max_height_mm: float | None = None,
    rolling_element: str | None = None,
    profile: ProfileSource | None = None,
) -> list[FoundModel]:
    """The models that can be ordered and meet every given condition, by kind, size, vendor and series.

    A model whose figure is unknown does not meet a condition on it. Dynamic ratings are compared for 50 km of travel,
    or as printed where no distance is stated. Raises ConfigurationError for a condition that makes no sense.
    """
    kinds = _in_order(KINDS, (info.kind for info in library().infos()))
    kind, shape = one_of("kind", kind, kinds), one_of("shape", shape, SHAPES)
    rolling_element = one_of("rolling_element", rolling_element, ROLLING_ELEMENTS)
    check_amounts(
        size=size, min_dynamic_load_n=min_dynamic_load_n, min_static_load_n=min_static_load_n,
        max_height_mm=max_height_mm,
    )  # fmt: skip

    def is_wanted(model: CatalogueModel) -> bool:
        return (
            size in (None, model.size)
            and shape in (None, model.shape)
            and (rolling_element is None or rolling_element == model.figures.get("rolling_element"))
            and (max_height_mm is None or (number(model.figures, "height_mm") or inf) <= max_height_mm)
            and (min_static_load_n is None or (number(model.figures, "static_load_n") or -inf) >= min_static_load_n)
            and (min_dynamic_load_n is None or (_dynamic_load(model) or -inf) >= min_dynamic_load_n)
        )

    found = _found(kind, vendor, as_profile(profile), is_wanted)
    return sorted(found, key=lambda model: (kinds.index(model.kind), model.size or 0, model.vendor, model.series))


def kinds_on_offer(profile: Profile | None) -> list[Kind]:
    """What a search form can offer."""
    by_kind: dict[str, list[CatalogueModel]] = {}
    for series in offered_series(library().shelf, None, profile):
        for model in models_of(series):
            if profile is None or any(profile.offers(series, {**model.values, "form": form}) for form in model.forms):
                by_kind.setdefault(series.file.kind, []).append(model)
    return [_kind(name, by_kind[name]) for name in _in_order(KINDS, by_kind)]


def _kind(name: str, models: list[CatalogueModel]) -> Kind:
    shapes = {model.shape for model in models}
    return Kind(
        name=name,
        label=KINDS.get(name, name),
        shapes=tuple(Shape(name=shape, label=label) for shape, label in SHAPES.items() if shape in shapes),
        sizes=tuple(sorted({model.size for model in models if model.size is not None})),
    )


def _found(
    kind: str | None, vendor: str | None, profile: Profile | None, is_wanted: Callable[[CatalogueModel], bool]
) -> Iterator[FoundModel]:
    shelf = library().shelf
    for series in offered_series(shelf, vendor, profile, kind):
        for model in filter(is_wanted, models_of(series)):
            if found := as_found(model, space_of(series, profile)):
                # The caller may change the choices on the way to `configure`.
                yield found.model_copy(update={"choices": dict(found.choices)})


def _dynamic_load(model: CatalogueModel) -> float | None:
    return model.dynamic_load_50km_n or number(model.figures, "dynamic_load_n")


def _in_order(known: Mapping[str, str], present: Iterable[str]) -> list[str]:
    names = set(present)
    return [name for name in known if name in names] + sorted(names - known.keys())


def one_of(field: str, given: str | None, names: Iterable[str]) -> str | None:
    if given is None:
        return None
    if (name := str(given).strip().lower()) not in names:
        choices = listing(names, most=99)
        raise ConfigurationError(f"There is no {field.replace('_', ' ')} {quoted(given)}; choose {choices}.", field)
    return name


def check_amounts(**amounts: object) -> None:
    for field, given in amounts.items():
        is_amount = isinstance(given, int | float) and not isinstance(given, bool) and 0 <= given < inf
        if given is not None and not is_amount:
            raise ConfigurationError(f"{field} must be a number from 0 up, not {quoted(given)}.", field)
