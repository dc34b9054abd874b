"""A maker's printed tables of comparable models, some from makers that have no pack."""

import re
from dataclasses import dataclass
from functools import cache

from partcode.catalogue.files import Place, read_checked
from partcode.catalogue.library import Library
from partcode.catalogue.series import Vendor
from partcode.model.errors import PackError

COMPARISONS_FILE = "tables/comparisons.toml"


@dataclass(frozen=True, slots=True)
class ComparedModel:
    maker: str
    name: str
    source: str
    doubt: str


@dataclass(frozen=True, slots=True)
class Comparison:
    """One model of the vendor that printed the table, and the other makers' models beside it."""

    vendor: str
    series: str
    name: str
    source: str
    others: tuple[ComparedModel, ...]
    place: Place


def read_comparisons(vendor: Vendor) -> list[Comparison]:
    # Few codes need these tables, and a cold start should not pay for their schema.
    from partcode.catalogue.comparisons_schema import ComparisonsFile

    found = []
    for path in (folder / COMPARISONS_FILE for folder in vendor.folders):
        for number, table in enumerate(read_checked(path, ComparisonsFile).tables if path.is_file() else (), 1):
            place = Place(path, f"tables[{number}]")
            source = vendor.cite(table.source, None, place)
            for row in table.rows:
                if len(row) != len(table.makers) + 1 or not isinstance(row[0], str):
                    raise place.error(f"the row {row} needs one model, then a cell for each maker")
                others = tuple(
                    ComparedModel(maker, name, source, table.doubts.get(name, ""))
                    for maker, cell in zip(table.makers, row[1:], strict=True)
                    for name in ([cell] if isinstance(cell, str) else cell)
                    if name != "-"
                )
                found.append(Comparison(vendor.key, table.series, row[0], source, others, place))
    return found


@cache
def comparisons(packs: Library) -> tuple[Comparison, ...]:
    found: list[Comparison] = []
    for vendor in packs.vendors.values():
        try:
            found += read_comparisons(vendor)
        except PackError:
            continue  # lint reports it; the other vendors' tables still work
    return tuple(found)


@cache
def _foreign_models(packs: Library) -> dict[str, ComparedModel]:
    models = (model for comparison in comparisons(packs) for model in comparison.others)
    return {model.name: model for model in models if model.maker.casefold() not in packs.vendor_names}


_MODEL_NAME = re.compile(r"[A-Z]+\d+[A-Z]{1,3}", re.ASCII)


def foreign_model(packs: Library, folded: str) -> ComparedModel | None:
    """The model of a maker without a pack that `folded` is, or begins with (`HSR25A2SS+1000L`)."""
    found = _MODEL_NAME.match(folded)
    if not found:
        return None
    models, name = _foreign_models(packs), found[0]
    # Letters after a model name may make it another model, so only a number may follow it.
    return models.get(name) if not folded[len(name) : len(name) + 1].isalpha() else None
