"""A company's standing choices and range. docs/profiles.md describes the file."""

import hashlib
import json
import os
from collections.abc import Iterator, Mapping
from copy import deepcopy
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, Literal

from pydantic import ConfigDict, Field

from partcode.catalogue.derived import Derived
from partcode.catalogue.fields import FORM, Condition, condition, is_blank
from partcode.catalogue.files import Place, checked, parse_toml, read_text
from partcode.catalogue.library import Library, library
from partcode.catalogue.schema import Entry
from partcode.catalogue.series import Series
from partcode.model.base import Value, tidy
from partcode.model.errors import ConfigurationError, PackError, ProfileError
from partcode.model.words import listing, quoted

NOT_OFFERED = "profile.not-offered"
_WHOLE_SERIES: Condition = {}


class _OfferEntry(Entry):
    """Its other keys are fields of the series."""

    model_config = ConfigDict(extra="allow")

    vendor: str
    series: str | list[str] | None = None


class _ProfileFile(Entry):
    format: Literal[1]
    assume: dict[str, dict[str, Any]] = Field(default_factory=dict)
    offer: list[_OfferEntry] | None = Field(default=None, min_length=1)


class Profile:
    """A checked profile; `load_profile` makes one. Its methods are not part of the public interface."""

    def __init__(self, data: Mapping[str, Any], path: Path) -> None:
        self._data, self._path = data, path
        packs, file = library(), checked(data, _ProfileFile, path)
        self._assume: dict[str, dict[str, Any]] = {}
        for name, choices in file.assume.items():
            vendor = _vendor(packs, name, Place(path, f"assume.{name}"))
            if vendor in self._assume:
                raise Place(path, f"assume.{name}").error(f"names {vendor} a second time")
            for field, value in choices.items():
                _check_assumption(packs, vendor, field, value, Place(path, f"assume.{name}.{field}"))
            self._assume[vendor] = choices
        self._offers: dict[tuple[str, str | None], list[Condition]] = {}
        for number, entry in enumerate(file.offer or (), 1):
            for key, rows in _offer_rows(packs, entry, path, f"offer[{number}]"):
                self._offers.setdefault(key, []).extend(rows)
        self._assumed = Derived(self._assumed_for)

    def __reduce__(self) -> tuple[type["Profile"], tuple[Mapping[str, Any], Path]]:
        return Profile, (self._data, self._path)

    def __repr__(self) -> str:
        return f"<Profile {self._path}>"

    @property
    def has_offers(self) -> bool:
        return bool(self._offers)

    @cached_property
    def fingerprint(self) -> str:
        """Of the content; comments and spacing do not count."""
        return hashlib.sha256(json.dumps(self._data, sort_keys=True, default=str).encode()).hexdigest()[:16]

    def offer_of(self, vendor: str, series: str) -> list[Condition]:
        """A product of the series is offered if one of these holds."""
        if not self._offers or (vendor, None) in self._offers:
            return [_WHOLE_SERIES]
        return self._offers.get((vendor, series), [])

    def offers(self, series: Series, values: Mapping[str, Value]) -> bool:
        """Whether some offer can hold. A field that `values` lacks may still be anything."""
        fields = series.fields
        return any(
            all(fields[name].key(values[name]) in keys for name, keys in row.items() if name in values)
            for row in self.offer_of(series.vendor.key, series.name)
        )

    def series_on_offer(self, packs: Library) -> Iterator[Series]:
        """Loads no others."""
        for vendor, name in self._offers:
            if name is None:
                yield from packs.sound_series(vendor)
            elif (vendor, None) not in self._offers:
                yield packs.series(vendor, name)

    def offered_series(self) -> list[str]:
        """Their names for a message."""
        return [f"{vendor} {series}" if series else f"all of {vendor}" for vendor, series in self._offers]

    def assumed(self, series: Series) -> Mapping[str, Value]:
        """The standing choices that this series has."""
        return self._assumed[series]

    def _assumed_for(self, series: Series) -> dict[str, Value]:
        choices = self._assume.get(series.vendor.key, {})
        found = {name: _as_value(series, name, given) for name, given in choices.items()}
        return {name: value for name, value in found.items() if not is_blank(value)}


ProfileSource = Profile | str | os.PathLike[str] | Mapping[str, Any]


def load_profile(source: ProfileSource) -> Profile:
    """Reads a profile from a TOML file, or from a mapping with the same keys. Raises ProfileError if it is wrong."""
    if isinstance(source, Profile):
        return source
    try:
        if isinstance(source, Mapping):
            return _from_mapping(source)
        path = Path(source)
        return _from_text(read_text(path), path, library())
    except PackError as error:
        raise ProfileError(error.file, error.entry, error.problem) from None


def as_profile(source: ProfileSource | None) -> Profile | None:
    return None if source is None else load_profile(source)


@lru_cache(maxsize=16)
def _from_text(text: str, path: Path, packs: Library) -> Profile:
    """What is derived from a profile is kept for that object, so the same content gives the same object."""
    return Profile(parse_toml(path, text), path)


_BY_CONTENT: dict[tuple[str, Library], Profile] = {}


def _from_mapping(data: Mapping[str, Any]) -> Profile:
    key = repr(data), library()
    if (profile := _BY_CONTENT.get(key)) is None:
        if len(_BY_CONTENT) >= 16:
            _BY_CONTENT.clear()
        profile = _BY_CONTENT[key] = Profile(deepcopy(dict(data)), Path("profile"))
    return profile


def _vendor(packs: Library, name: str, place: Place) -> str:
    try:
        return packs.vendor_key(name)
    except ConfigurationError as error:
        raise place.error(str(error)) from None


def _as_value(series: Series, name: str, given: object) -> Value:
    """None if the series has no such field or value."""
    field = series.fields.get(name)
    if field is None or isinstance(given, bool) or not isinstance(given, str | int | float):
        return None
    if not field.is_free:
        return next((value for value in field.meanings if str(value).upper() == str(given).upper()), None)
    if isinstance(given, str) or not field.entry.min <= given <= field.entry.max:
        return None
    return tidy(given) if given == round(given, 1 if field.entry.decimal else 0) else None


def _check_assumption(packs: Library, vendor: str, name: str, given: object, place: Place) -> None:
    if name == FORM:
        raise place.error("a profile cannot choose the form; the line says whether it is a block, a rail or a set")
    seen = []
    for series in packs.sound_series(vendor):
        if not is_blank(_as_value(series, name, given)):
            return
        seen.append(series)
    fields = [series.fields[name] for series in seen if name in series.fields]
    if not fields:
        known = sorted({other for series in seen for other in series.fields} - {FORM})
        raise place.error(f"no series of {vendor} has this field; they have {listing(known, 'and', 200)}")
    takes = ("a number" if field.is_free else str(value) for field in fields for value in field.meanings or [0])
    known = [value for value in dict.fromkeys(takes) if value]
    raise place.error(f"no series of {vendor} has the value {quoted(given)}; it takes {listing(known, most=60)}")


def _offer_rows(
    packs: Library, entry: _OfferEntry, path: Path, name: str
) -> Iterator[tuple[tuple[str, str | None], list[Condition]]]:
    vendor, limits = _vendor(packs, entry.vendor, Place(path, f"{name}.vendor")), entry.model_extra or {}
    if entry.series is None:
        for key in limits:
            raise Place(path, f"{name}.{key}").error("is not a known key; to limit a field, also name the `series`")
        yield (vendor, None), [_WHOLE_SERIES]
        return
    for series_name in entry.series if isinstance(entry.series, list) and entry.series else [entry.series]:
        try:
            series = packs.series(vendor, str(series_name))
        except ConfigurationError as error:
            raise Place(path, f"{name}.series").error(str(error)) from None
        when: Condition = {}
        for key, meant in limits.items():
            place = Place(path, f"{name}.{key}")
            if key in series.fields and series.fields[key].is_free and meant not in ("", "*"):
                raise place.error('is a free number, which an offer can only require ("*") or rule out ("")')
            when |= condition({key: meant}, series.fields, place)
            if not when[key]:
                raise place.error(f"leaves nothing of the series {series.name}")
        yield (vendor, series.name), list(_in_each_form(series, when)) if when else [_WHOLE_SERIES]


def _in_each_form(series: Series, when: Condition) -> Iterator[Condition]:
    """A limit on the preload says nothing against a single rail, which has none."""
    for form, layout in series.forms.items():
        if form in when.get(FORM, series.forms):
            yield {FORM: frozenset({form})} | {name: keys for name, keys in when.items() if name in layout.fields}
