"""What requests hold, and the answers that join several of the library's models."""

from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field, JsonValue, StrictFloat, StrictInt, WrapValidator

from partcode.catalogue.versions import Versions
from partcode.model.advice import Equivalent, OrderLine
from partcode.model.axis import Axis
from partcode.model.base import Verdict
from partcode.model.order import RowKind, RowReport
from partcode.model.report import Configuration, Report
from partcode.model.sizing import LeftOut, Selection

MAX_CODES = 10_000
Name = Annotated[str, Field(max_length=200)]
_AXIS = {"rails": 1, "blocks_per_rail": 1, "masses": [{"kg": 50, "at_mm": [0, 0, 60]}], "required": {"life_km": 20000}}
UncheckedAxis = Annotated[Axis, WrapValidator(lambda given, _: given), Field(examples=[_AXIS])]
"""The route hands it to `checked_axis`, so that a fault is worded as in the library."""


class _Request(BaseModel):
    model_config = ConfigDict(extra="forbid")


class Codes(_Request):
    codes: list[str] = Field(max_length=MAX_CODES, examples=[["WHGW25CCZAH", "LWE25C2R640T2HS2"]])
    vendor: Name | None = None


class Lines(_Request):
    """A line has `id`, `code`, `quantity` and perhaps `vendor`. What is wrong with one line is told in its row."""

    lines: list[dict[str, JsonValue]] = Field(
        max_length=MAX_CODES, examples=[[{"id": 10, "code": "LWE15C2R2200H", "quantity": 2}]]
    )
    suggestions: bool = False


class Choices(_Request):
    vendor: Name = Field(examples=["iko"])
    series: Name = Field(examples=["LWE"])
    choices: dict[Name, Name | StrictInt | StrictFloat | None] = Field(
        default={}, max_length=200, examples=[{"size": 25}]
    )


class TakenSuggestion(_Request):
    """`code` is to stand in the order where a row's report has this `sheet`, `row` and `cell`."""

    sheet: Name | None = None
    row: int
    cell: str
    code: Name


class GuideOnAxis(_Request):
    code: str = Field(examples=["HGH25CA"])
    axis: UncheckedAxis
    vendor: Name | None = None


class GuideToReplace(_Request):
    code: str = Field(examples=["H25FNSS2-1000L"])
    to: Name | None = None
    vendor: Name | None = None
    axis: UncheckedAxis | None = None


class SizingNeeds(_Request):
    axis: UncheckedAxis
    vendor: Name | None = None
    shape: Name | None = None
    max_height_mm: StrictFloat | None = None


class SavedConfiguration(Configuration):
    model_config = ConfigDict(extra="forbid")


class Health(Versions):
    status: str = "ok"


class Encoded(BaseModel):
    code: str


class Split(BaseModel):
    """`reason` says why there are no lines."""

    report: Report
    lines: list[OrderLine] = []
    reason: str | None = None


class Equivalents(BaseModel):
    """`reason` says why the text could not be looked up."""

    report: Report
    equivalents: list[Equivalent] = []
    reason: str | None = None


class Proposals(BaseModel):
    """`reason` says which limits stop every guide, if there are no selections."""

    selections: list[Selection]
    left_out: tuple[LeftOut, ...]
    reason: str | None


class CheckedRows(Versions):
    """`counts` has the number of non-empty rows of each kind, and `replaced` the new text of each changed cell."""

    notes: list[str]
    counts: dict[RowKind, int]
    rows: list[RowReport]
    replaced: tuple[str, ...] = ()


class Summary(BaseModel):
    """`verdict` is the worst of the rows', and None if there are none."""

    lines: int
    verdict: Verdict | None
    counts: dict[Verdict, int]


class CheckedLines(Versions):
    """`notes` are on the request as a whole."""

    summary: Summary
    notes: list[str]
    rows: list[RowReport]
