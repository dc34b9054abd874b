"""The routes that check an order: as an uploaded file, or as lines."""

import io
import json
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import IO, Annotated, Any, Literal

from anyio import to_thread
from fastapi import APIRouter, Form, Request, Response, UploadFile
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, TypeAdapter, ValidationError
from pydantic_core import PydanticSerializationError

from partcode.catalogue.versions import versions_of
from partcode.model.base import Verdict, gravity
from partcode.model.order import RowReport
from partcode.orders.check import Options, Order
from partcode.orders.lines import check_lines
from partcode.orders.output.copies import WRITERS
from partcode.orders.replacements import Replacement, text_with_code, with_remarks
from partcode.web.bodies import CheckedLines, CheckedRows, Lines, Summary, TakenSuggestion
from partcode.web.guards import UPLOAD_PATH
from partcode.web.settings import ServerProfile

router = APIRouter()
MAX_ROWS = 50_000
MAX_ROWS_WITH_SUGGESTIONS = 2_000
_TAKEN: TypeAdapter[list[TakenSuggestion]] = TypeAdapter(
    Annotated[list[TakenSuggestion], Field(max_length=MAX_ROWS_WITH_SUGGESTIONS)]
)
_FILE_TYPES = {"csv": "text/csv", "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"}
_FILE_ANSWERS: dict[int | str, dict[str, Any]] = {200: {"content": {kind: {} for kind in _FILE_TYPES.values()}}}


@router.post(UPLOAD_PATH, operation_id="check", response_model=CheckedRows, responses=_FILE_ANSWERS)
async def post_check(
    request: Request,
    file: UploadFile,
    profile: ServerProfile,
    format: Literal["json", "csv", "xlsx"] = "json",
    column: str | None = None,
    quantity_column: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    vendor: str | None = None,
    suggestions: bool = True,
    replacements: Annotated[str, Form(description="A JSON list of sheet, row, cell and the code to put there.")] = "[]",
) -> Response:
    """A verdict on every row of an order file; as csv or xlsx, the order with the verdicts beside it."""
    options = Options(column or None, sheet or None, encoding or None, vendor or None, quantity_column or None, profile)
    # Uploads wait for their own few threads, which leaves the others to the quick routes.
    arguments = file.file, options, replacements, format, suggestions
    return await to_thread.run_sync(_answer, *arguments, limiter=request.app.state.uploads)


def _replacements(taken: str) -> tuple[Replacement, ...]:
    try:
        parsed = _TAKEN.validate_json(taken)
    except ValidationError as error:
        faults = [{**fault, "loc": ("body", "replacements", *fault["loc"])} for fault in error.errors()]
        raise RequestValidationError(faults) from None
    return tuple(Replacement(each.sheet, each.row, each.cell, text_with_code(each.cell, each.code)) for each in parsed)


def _answer(file: IO[bytes], options: Options, taken: str, kind: str, suggestions: bool) -> Response:
    changes = _replacements(taken)
    order = Order(file, replace(options, replacements=changes), MAX_ROWS)
    rows = with_remarks(order.reports(_may_suggest(suggestions, order.item_count, order.notes)), changes)
    versions = versions_of(options.profile)
    if kind == "json":
        listed, replaced = _listed(rows), tuple(change.after for change in changes)
        answer = CheckedRows(**dict(versions), notes=order.notes, counts=order.counts(), replaced=replaced, rows=[])
        return _with_rows(answer, listed)
    written = io.BytesIO()
    losses = WRITERS[f".{kind}"](order, rows, written)
    headers = {"Content-Disposition": f'attachment; filename="checked.{kind}"', "Partcode-Versions": str(versions)}
    if losses:
        headers["Partcode-Notes"] = json.dumps(losses[:20])
    return Response(written.getvalue(), media_type=_FILE_TYPES[kind], headers=headers)


@router.post("/v1/orders", operation_id="check_lines", response_model=CheckedLines)
def post_orders(body: Lines, profile: ServerProfile) -> Response:
    """A verdict on every line of one order, in order and with its id."""
    notes: list[str] = []
    rows = check_lines(body.lines, profile, suggestions=_may_suggest(body.suggestions, len(body.lines), notes))
    counts = Counter(row.verdict for row in rows)
    summary = Summary(
        lines=len(rows), verdict=max(counts, key=gravity, default=None), counts={each: counts[each] for each in Verdict}
    )
    try:
        listed = _listed(rows)
    except PydanticSerializationError:
        fault = {"loc": ("body", "lines"), "msg": "An id cannot be written as JSON in UTF-8.", "type": "value_error"}
        raise RequestValidationError([fault]) from None
    return _with_rows(CheckedLines(**dict(versions_of(profile)), summary=summary, notes=notes, rows=[]), listed)


def _may_suggest(is_wanted: bool, row_count: int, notes: list[str]) -> bool:
    """Adds a note where it may not."""
    if is_wanted and row_count > MAX_ROWS_WITH_SUGGESTIONS:
        notes.append(f"An order of more than {MAX_ROWS_WITH_SUGGESTIONS:,} rows gets no suggestions here.")
        return False
    return is_wanted


def _listed(rows: Iterable[RowReport]) -> str:
    """Row by row: one call for them all would hold up the other threads."""
    return ",".join(row.model_dump_json() for row in rows)


def _with_rows(answer: BaseModel, listed: str) -> Response:
    head = json.dumps(answer.model_dump(mode="json", exclude={"rows"}), separators=(",", ":"))
    return Response(f'{head[:-1]},"rows":[{listed}]}}', media_type="application/json")
