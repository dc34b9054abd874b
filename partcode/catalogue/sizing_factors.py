"""A maker's factors for loads and life. Only sizing and lint read them; docs/packs.md describes the file."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Literal

from pydantic import Field

from partcode.catalogue.fields import Condition, condition
from partcode.catalogue.files import Place, read_checked
from partcode.catalogue.schema import Entry, Text, When
from partcode.catalogue.series import Series, Vendor

SIZING_FILE = "tables/sizing.toml"
_Factor = Annotated[float, Field(strict=True, ge=0.1, le=10)]
_Share = Annotated[float, Field(strict=True, ge=0.1, le=1)]
_Weight = Annotated[float, Field(strict=True, ge=0, le=1)]
_FromZero = Annotated[float, Field(strict=True, ge=0, le=100)]


class GuidesEntry(Entry):
    series: list[Text] = Field(min_length=1)
    when: When = Field(default_factory=dict)
    source: Text
    catalogue: str | None = None
    w: _Weight = 1
    w0: _Weight = 1
    factors: tuple[_Factor, _Factor, _Factor, _Factor] | None = None
    shares: tuple[_Share, _Share, _Share, _Share] | None = None
    y: tuple[_FromZero, _FromZero] | None = None
    refuse: Text | None = None


class SizingFile(Entry):
    source: Text
    least_static_safety: dict[Literal["balls", "rollers"], _Factor]
    life_for_moments: bool
    load_factors: tuple[tuple[_FromZero, _Factor], ...] = ()
    contact_factors: tuple[_Share, ...] = ()
    guides: list[GuidesEntry]


@dataclass(frozen=True, slots=True, eq=False)
class Factors:
    """One entry of `guides`, with what its file says for all."""

    entry: GuidesEntry
    method: SizingFile
    directions: tuple[float, ...]
    """kr, ka, k0r and k0a."""
    sources: tuple[str, str]
    """Of the method, and of this entry."""
    place: Place


@cache
def vendor_factors(vendor: Vendor) -> tuple[Factors, ...]:
    """Those of the user's folders come first."""
    found = []
    for path in (folder / SIZING_FILE for folder in vendor.folders):
        if not path.is_file():
            continue
        method = read_checked(path, SizingFile)
        for number, entry in enumerate(method.guides, 1):
            place = Place(path, f"guides[{number}]")
            if [entry.factors, entry.shares, entry.refuse].count(None) != 2:
                raise place.error("needs exactly one of `factors`, `shares` and `refuse`")
            if entry.y and entry.model_fields_set & {"w", "w0"}:
                raise place.error("`y` takes the place of `w` and `w0`")
            directions = entry.factors or tuple(1 / share for share in entry.shares or ())
            sources = vendor.cite(method.source, None, place), vendor.cite(entry.source, entry.catalogue, place)
            found.append(Factors(entry, method, directions, sources, place))
    return tuple(found)


@cache
def series_factors(series: Series) -> tuple[tuple[Condition, Factors], ...]:
    """The first entry whose condition holds is a guide's."""
    own = (factors for factors in vendor_factors(series.vendor) if series.name in factors.entry.series)
    return tuple((condition(factors.entry.when, series.fields, factors.place), factors) for factors in own)
