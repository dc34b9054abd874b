"""Entries that load, but name things that do not exist."""

from collections.abc import Iterator
from itertools import combinations

from partcode.catalogue.fields import FORM, condition, field_named, keys_meant
from partcode.catalogue.files import Place
from partcode.catalogue.layout import slots
from partcode.catalogue.library import Library
from partcode.catalogue.series import MODELS, Series
from partcode.codec.choices import checked_choices
from partcode.model.errors import ConfigurationError, PackError

TRAITS = {"short", "long", "extra_long", "stainless", "end_seal", "bottom_seal", "double_seal", "scraper", "lubricator"}
TRAITS |= {"rail_from_below", "special_mounting"}


def entry_problems(packs: Library, series: Series) -> Iterator[PackError]:
    yield from _field_problems(series)
    yield from _split_problems(packs, series)
    yield from _change_problems(series)
    for name in (*series.mating.must_agree, *series.mating.should_agree) if series.mating else ():
        field_named(name, series.fields, Place(series.path, "mating"))
    if not any(table.entry.lists == MODELS for table in series.tables):
        yield Place(series.path, "tables").error(f'no table has lists = "{MODELS}", so any model would pass')
    if {"block", "rail"} & series.forms.keys() and "set" in series.forms and series.mating is None:
        yield Place(series.path, "mating").error("is missing; a series with loose parts says which fields must agree")
    for table in series.tables:
        for (one, first), (other, second) in combinations(enumerate(table.rows, 1), 2):
            overlap = all(first.when[name] & second.when[name] for name in first.when)
            if overlap and any(second.figures.get(name, cell) != cell for name, cell in first.figures.items()):
                yield table.place.error(f"rows {one} and {other} give different figures for the same product")


def _field_problems(series: Series) -> Iterator[PackError]:
    written = {
        (slot.field, symbol) for form in series.forms.values() for slot in slots(form) for symbol in slot.symbols
    }
    for name, field in series.fields.items():
        place = Place(series.path, f"fields.{name}")
        for symbol in () if field.is_number or name == FORM else field.meanings:
            if symbol and (name, symbol) not in written:
                yield place.error(f"symbol '{symbol}' is in no layout of this series")
        keys_meant(field, [*field.entry.ranks, *field.entry.matched_sets, *field.entry.traits.values()], place)
        for trait in field.entry.traits.keys() - TRAITS:
            yield place.error(f"unknown trait '{trait}'; the traits are {', '.join(sorted(TRAITS))}")
        if name in ("size", "blocks", "rail_length_mm", "length_mm") and not field.is_number:
            yield place.error("a field of this name is a number")
    for form, layout in series.forms.items():
        if "model" not in layout.required or series.fields["model"].is_number:
            yield Place(series.path, f"forms.{form}").error("every layout has a required symbol field called model")


def _change_problems(series: Series) -> Iterator[PackError]:
    """A shared entry may name figures that this series lacks, so only one with none of its figures is a slip."""
    known = {name for table in series.tables for row in (*table.rows, *table.variants) for name in row.figures}
    for entry, _ in series.changes:
        unknown = [name for name in entry.unless.values() if isinstance(name, str) and name not in known]
        for name in unknown or (entry.figures if known.isdisjoint(entry.figures) else ()):
            yield Place(series.path, "changes").error(f"no table has the figure '{name}'")


def _split_problems(packs: Library, series: Series) -> Iterator[PackError]:
    for entry, place in series.split:
        condition(entry.when, series.fields, place)
        try:
            rail = packs.series(series.vendor.key, entry.rail_series) if entry.rail_series else None
        except ConfigurationError as error:
            yield place.error(str(error))
            continue
        parts = [(series, block) for block in (entry.block, *(entry.outer_blocks or ()))]
        for target, values in (*parts, (rail or series, entry.rail)):
            yield from map(place.error, checked_choices(target, values)[1].values())
