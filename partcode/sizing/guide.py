"""What the calculation needs to know of one guide: its ratings, its size and its maker's factors."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from partcode.catalogue.changes import own_figures
from partcode.catalogue.fields import holds
from partcode.catalogue.figures import (
    BLOCK_LENGTH,
    LIFE_EXPONENTS,
    figures_for,
    models_meant,
    number,
    open_model_fields,
)
from partcode.catalogue.library import library
from partcode.catalogue.series import Series
from partcode.catalogue.sizing_factors import Factors, series_factors, vendor_factors
from partcode.catalogue.tables import Cell
from partcode.model.axis import Ratings
from partcode.model.base import Value
from partcode.model.errors import CodeError, PackError
from partcode.model.words import listing

RATINGS = tuple(Ratings.model_fields)


@dataclass(frozen=True, slots=True, eq=False)
class Guide:
    name: str
    series: Series
    values: Mapping[str, Value]
    figures: Mapping[str, Cell]
    """Those that hold for this very code."""
    length_mm: float | None
    """Of a block. Where an option lengthens it by an unknown amount, this is the least that it can be."""
    factors: Factors
    ratings: Mapping[str, float]
    """Those that are known."""
    element: str
    distance_km: float

    @property
    def width_mm(self) -> float | None:
        return number(self.figures, "width_mm")

    @property
    def least_static_safety(self) -> float:
        limits = self.factors.method.least_static_safety
        return next((limit for element, limit in limits.items() if element == self.element), 1)


def guide_of(
    name: str, series: Series, values: Mapping[str, Value], given: Ratings | None = None, is_finished: bool = True
) -> Guide:
    """`given` replaces the catalogue's ratings. Raises CodeError for a product that the method does not cover."""
    factors, figures = _factors(name, series, values), own_figures(series, values, is_finished)
    element, distance = figures.get("rolling_element"), number(figures, "rating_distance_km")
    if element not in LIFE_EXPONENTS or not distance:
        raise CodeError(f"No life for {name}: its tables lack the rolling element or the distance of its load rating.")
    ratings = {key: rating for key in RATINGS if (rating := getattr(given, key, None) or number(figures, key))}
    length = number(figures, BLOCK_LENGTH) or number(figures_for(series, values), BLOCK_LENGTH)
    return Guide(name, series, values, figures, length, factors, ratings, str(element), distance)


def missing_ratings(guide: Guide, moments: tuple[str, ...]) -> list[str]:
    needed = ("dynamic_load_n", "static_load_n", *(f"{moment}_moment_nm" for moment in moments))
    return [key for key in needed if key not in guide.ratings]


def own_then_others(guide: Guide) -> Iterator[Factors]:
    """Advice on a machine holds whoever makes its guides, so a maker who prints none borrows it."""
    yield guide.factors
    for vendor in library().vendors.values():
        with suppress(PackError):  # lint reports it, and so does the life of that vendor's guides
            yield from vendor_factors(vendor)[:1]


def _factors(name: str, series: Series, values: Mapping[str, Value]) -> Factors:
    rows = series_factors(series)
    found = {
        next((factors for when, factors in rows if holds(when, model, series.fields)), None)
        for model in models_meant(series, values)
    }
    if len(found) > 1:
        labels = listing((series.fields[field].label for field in open_model_fields(series, values)), "and")
        raise CodeError(f"{name} stands for models with different load factors; add its {labels}.")
    factors = found.pop()
    if factors is None:
        covered = "profile rail guides with recirculating balls or rollers, whose load factors are in the maker's pack"
        raise CodeError(f"No life for {name} ({series.title}): the method covers only {covered}.")
    if factors.entry.refuse:
        raise CodeError(f"No life for {name}: {factors.entry.refuse} See {factors.sources[1]}.")
    return factors
