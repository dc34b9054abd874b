"""What a pack's TOML files may hold. docs/packs.md describes each key."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field

When = dict[str, Any]
"""Field name to the values meant; `fields.py` checks the values against the series."""
Figure = float | str
"""A number, or the name of the table column that holds it."""
Text = Annotated[str, Field(min_length=1)]
Id = Annotated[str, Field(pattern=r"^[a-z0-9]+(-[a-z0-9]+)*$")]
FormName = Literal["set", "block", "rail", "part"]
RuleKind = Literal[
    "allow", "exclude", "require", "offers", "pairs",
    "limit", "stock", "fit", "folds", "holes", "joints", "within", "two_holes", "carries", "halves",
]  # fmt: skip


class Entry(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


class VendorFile(Entry):
    format: Literal[1]
    name: Text
    aliases: list[str] = []
    catalogue: Text
    edition: Text
    other_catalogues: dict[str, str] = {}
    synonyms: dict[str, dict[Text, Text]] = {}


class FieldEntry(Entry):
    label: Text
    values: dict[str, Text] | None = None
    meaning: str = "{value}"
    blank: str = "not stated"
    unit: str = ""
    min: float = Field(default=1, ge=0)
    max: float = Field(default=99_999, le=999_999)
    decimal: bool = False
    halves: bool = False
    digits: int = Field(default=1, ge=1, le=9)
    marks: dict[str, list[str] | Literal["*"]] = {}
    ranks: dict[str, float] = {}
    traits: dict[str, list[str]] = {}
    matched_sets: dict[str, Annotated[int, Field(ge=1)]] = {}
    carried_by: Literal["block", "rail", "both"] = "both"


class TableEntry(Entry):
    source: Text
    catalogue: str | None = None
    when: When = {}
    columns: list[str | tuple[str, When]]
    rows: list[list[Any]]
    lists: Id | None = None
    unlisted: Literal["error", "consult"] = "error"
    id: Id | None = None
    consult: Text | None = None


class RuleEntry(Entry):
    """All kinds share one class, for a quick start; `RULE_KEYS` says which keys belong to which."""

    id: Id
    kind: RuleKind
    source: Text
    catalogue: str | None = None
    severity: Literal["error", "consult", "note"] = "error"
    message: str = ""
    when: When = {}
    allow: When = {}
    exclude: When = {}
    require: list[str] = []
    offers: list[str] = []
    pairs: list[tuple[str, str]] = []
    field: str = "rail_length_mm"
    min: Figure | None = None
    max: Figure | None = None
    under: Figure | None = None
    consult_up_to: Figure | None = None
    times: int = Field(default=1, ge=1, le=1000)
    reserve: float = Field(default=0, ge=0, le=999_999)
    allowance: float = Field(default=0, ge=0, le=999_999)
    outermost: When = {}
    together: list[list[str]] = []
    lengths: str = "stock_lengths_mm"
    count: str = "blocks"
    each: Figure = "block_length_mm"
    first: Figure | None = None
    opens_to: Figure | None = None
    spacers: tuple[Figure, Figure, Figure, Figure] = (0, 1, 0, 0)
    ends: list[str] = Field(default=[], max_length=2)
    standard_end: Figure = "standard_end_mm"
    pitch: Figure = "hole_pitch_mm"
    pieces: Figure | None = None
    piece_max: Figure = "max_length_mm"


COMMON_RULE_KEYS = {"id", "kind", "source", "catalogue", "severity", "message", "when"}
RULE_KEYS: dict[str, tuple[set[str], set[str]]] = {
    # kind: (keys it needs, keys it may have)
    "allow": ({"allow"}, set()),
    "exclude": ({"exclude"}, set()),
    "require": ({"require"}, set()),
    "offers": ({"offers"}, set()),
    "pairs": ({"pairs"}, set()),
    "limit": (set(), {"field", "min", "max", "under", "consult_up_to", "times", "reserve"}),
    "stock": (set(), {"field", "lengths"}),
    "fit": (set(), {"field", "count", "each", "first", "reserve", "allowance", "outermost", "together"}),
    "folds": ({"field", "count", "each", "first", "opens_to"}, {"spacers"}),
    "holes": ({"ends"}, {"field", "pitch", "min", "under", "standard_end"}),
    "joints": ({"pieces", "max"}, {"field", "piece_max"}),
    "within": ({"ends"}, {"field"}),
    "two_holes": (set(), {"field"}),
    "carries": (set(), {"field"}),
    "halves": (set(), {"field"}),
}


class SplitEntry(Entry):
    when: When = {}
    refuse: str = ""
    rail_series: str | None = None
    block: dict[str, Any] = {}
    rail: dict[str, Any] = {}
    outer_blocks: tuple[dict[str, Any], dict[str, Any]] | None = None


class MatingEntry(Entry):
    source: Text
    must_agree: list[str]
    should_agree: list[str] = []
    doubtful_rails: list[str] = []


class OddityEntry(Entry):
    when: When
    figures: list[str]
    reason: Text


class ChangeEntry(Entry):
    source: Text
    option: When = Field(min_length=1)
    unless: dict[str, Figure] = {}
    figures: list[str] = Field(min_length=1)


class SharedFile(Entry):
    """What a series may take from an included file."""

    fields: dict[str, FieldEntry] = {}
    tables: list[TableEntry] = []
    rules: list[RuleEntry] = []
    split: list[SplitEntry] = []
    mating: MatingEntry | None = None
    oddities: list[OddityEntry] = []
    changes: list[ChangeEntry] = []


class SeriesFile(SharedFile):
    name: Text
    title: Text
    kind: Id = "other"
    shapes: dict[Id, When] = {}
    prefixes: list[Annotated[str, Field(pattern="^[A-Z]+$")]] = Field(min_length=1)
    catalogue: str | None = None
    layout: Text
    forms: dict[FormName, str] = Field(min_length=1)
    form_names: dict[FormName, Text] = {}
    run_together: bool = False
    found_in_text: bool = True
    include: list[str] = []
    without: list[str] = []
    examples: list[str] = Field(min_length=1)
