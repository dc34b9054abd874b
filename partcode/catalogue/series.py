"""One series, put together from its file, the files that it includes and its grammar."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from partcode.catalogue.fields import FORM, FORM_MEANINGS, OTHER, Condition, Field, condition
from partcode.catalogue.files import Place, locate, read_checked
from partcode.catalogue.grammar import Grammar
from partcode.catalogue.layout import Node, slots
from partcode.catalogue.schema import (
    ChangeEntry,
    FieldEntry,
    MatingEntry,
    OddityEntry,
    RuleEntry,
    SeriesFile,
    SharedFile,
    SplitEntry,
    TableEntry,
    VendorFile,
)
from partcode.catalogue.tables import Table, build_table, listed_numbers
from partcode.model.base import Value

_Item = TypeVar("_Item")
MODELS = "models"
"""The list that says which models exist."""


class Vendor:
    """A vendor's folders, the user's first, and the files that its series share."""

    def __init__(self, key: str, folders: list[Path], about_path: Path) -> None:
        self.key, self.folders, self._about_path = key, folders, about_path
        self._about: VendorFile | None = None
        self._shared: dict[Path, SharedFile] = {}
        self._grammars: dict[Path, Grammar] = {}

    @property
    def about(self) -> VendorFile:
        if self._about is None:
            self._about = read_checked(self._about_path, VendorFile)
        return self._about

    def shared(self, name: str, asked_by: Place) -> tuple[Path, SharedFile]:
        path = locate(name, self.folders, asked_by)
        if path not in self._shared:
            self._shared[path] = read_checked(path, SharedFile)
        return path, self._shared[path]

    def grammar(self, name: str, asked_by: Place) -> Grammar:
        path = locate(name, self.folders, asked_by)
        if path not in self._grammars:
            self._grammars[path] = Grammar(path)
        return self._grammars[path]

    def cite(self, source: str, catalogue: str | None, place: Place) -> str:
        if catalogue is not None and catalogue not in self.about.other_catalogues:
            raise place.error(f"catalogue '{catalogue}' is not among other_catalogues in pack.toml")
        return f"{self.about.other_catalogues[catalogue] if catalogue else self.about.catalogue}, {source}"


@dataclass(frozen=True, slots=True, eq=False)
class Series:
    vendor: Vendor
    name: str
    path: Path
    file: SeriesFile
    grammar: Grammar
    forms: dict[str, Node]
    fields: dict[str, Field]
    """`form`, then the fields in the order written."""
    tables: tuple[Table, ...]
    rules: tuple[tuple[RuleEntry, Place], ...]
    split: tuple[tuple[SplitEntry, Place], ...]
    oddities: tuple[tuple[OddityEntry, Place], ...]
    mating: MatingEntry | None
    changes: tuple[tuple[ChangeEntry, Condition], ...]

    @property
    def title(self) -> str:
        return f"{self.vendor.about.name} {self.file.title}"

    @property
    def source(self) -> str:
        """Cited where no single table is the cause."""
        return self.cite(self.file.title)

    @property
    def edition(self) -> str:
        about = self.vendor.about
        own = self.file.catalogue
        return about.other_catalogues[own] if own else f"{about.catalogue}, {about.edition}"

    def cite(self, source: str, catalogue: str | None = None, place: Place | None = None) -> str:
        """An entry that names no catalogue rests on the series' own, and failing that on the vendor's."""
        return self.vendor.cite(source, catalogue or self.file.catalogue, place or Place(self.path, "catalogue"))

    @property
    def model_fields(self) -> tuple[str, ...]:
        """The fields that make up a model's name."""
        keys = {key for table in self.tables if table.entry.lists == MODELS for key in table.keys}
        return tuple(name for name in self.fields if name in keys or name == "model")


def load_series(vendor: Vendor, path: Path) -> Series:
    file = read_checked(path, SeriesFile)
    if file.catalogue:
        vendor.cite(file.title, file.catalogue, Place(path, "catalogue"))
    parts = [*(vendor.shared(name, Place(path, "include")) for name in file.include), (path, file)]
    entries = {name: entry for _, part in parts for name, entry in part.fields.items()}
    grammar = vendor.grammar(file.layout, Place(path, "layout"))
    forms: dict[str, Node] = {form: grammar.layout(start, entries) for form, start in file.forms.items()}
    tables = list(_placed(parts, "tables", lambda part: part.tables))
    fields = _fields(forms, {str(form): name for form, name in file.form_names.items()}, entries, tables)
    for name in file.fields.keys() - fields.keys():
        raise Place(path, f"fields.{name}").error("no layout of this series has this field")
    return Series(
        vendor=vendor,
        name=file.name,
        path=path,
        file=file,
        grammar=grammar,
        forms=forms,
        fields=fields,
        tables=tuple(build_table(entry, fields, place) for entry, place in tables),
        rules=_rules(parts, file.without),
        split=tuple(_placed(parts, "split", lambda part: part.split)),
        oddities=tuple(_placed(parts, "oddities", lambda part: part.oddities)),
        mating=next((part.mating for _, part in reversed(parts) if part.mating), None),
        changes=tuple(_changes(parts, fields, unused=entries.keys() - fields.keys())),
    )


def _placed(
    parts: list[tuple[Path, SharedFile]], kind: str, items: Callable[[SharedFile], list[_Item]]
) -> Iterator[tuple[_Item, Place]]:
    for path, part in parts:
        for number, item in enumerate(items(part), 1):
            yield item, Place(path, f"{kind}[{getattr(item, 'id', None) or number}]")


def _changes(
    parts: list[tuple[Path, SharedFile]], fields: Mapping[str, Field], unused: set[str]
) -> Iterator[tuple[ChangeEntry, Condition]]:
    """An included file may define fields that this layout has no use for, and what they change."""
    for entry, place in _placed(parts, "changes", lambda part: part.changes):
        for name in entry.unless.keys() - entry.option.keys():
            raise place.error(f"`unless` names '{name}', which is not a field of its `option`")
        if unused.isdisjoint(entry.option):
            yield entry, condition(entry.option, fields, place)


def _rules(parts: list[tuple[Path, SharedFile]], without: list[str]) -> tuple[tuple[RuleEntry, Place], ...]:
    """A rule replaces one of the same id from an earlier file."""
    rules: dict[str, tuple[RuleEntry, Place]] = {}
    for rule, place in _placed(parts, "rules", lambda part: part.rules):
        if rule.id in rules and rules[rule.id][1].file == place.file:
            raise place.error("this id is used twice")
        rules[rule.id] = rule, place
    for name in without:
        if rules.pop(name, None) is None:
            raise Place(parts[-1][0], "without").error(f"no included rule has the id '{name}'")
    return tuple(rules.values())


def _fields(
    forms: Mapping[str, Node],
    form_names: dict[str, str],
    entries: Mapping[str, FieldEntry],
    tables: list[tuple[TableEntry, Place]],
) -> dict[str, Field]:
    form_meanings: dict[Value, str] = {form: (FORM_MEANINGS | form_names)[form] for form in forms}
    fields = {FORM: Field(FORM, FieldEntry(label="form"), form_meanings, False, frozenset(forms))}
    fullest_first = sorted(forms.values(), key=lambda layout: -len(layout.fields))
    for name in dict.fromkeys(slot.field for layout in fullest_first for slot in slots(layout)):
        entry = entries[name]
        meanings: dict[Value, str] = {}
        if entry.values is None:
            numbers = {number for table, place in tables for number in listed_numbers(table, name, place)}
            meanings.update(dict.fromkeys(sorted(numbers), ""))
            fields[name] = Field(name, entry, meanings, True, frozenset({*meanings, None, OTHER}))
        else:
            meanings.update(entry.values.items())
            fields[name] = Field(name, entry, meanings, False, frozenset({*meanings, ""}))
    return fields
