"""The routes for single codes. Slow ones are plain functions, which run in threads and so stall no other request."""

from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from fastapi.exceptions import RequestValidationError

from partcode.catalogue.listing import series
from partcode.catalogue.profile import Profile
from partcode.catalogue.versions import versions_of
from partcode.codec.encode import encode
from partcode.codec.spelling import MAX_LENGTH
from partcode.configurator.configure import configure
from partcode.explanation.explain import explain
from partcode.interchange.equivalents import equivalents
from partcode.interchange.match import match
from partcode.interchange.split import split
from partcode.model.advice import Suggestion
from partcode.model.axis import Axis
from partcode.model.base import Verdict
from partcode.model.errors import CodeError, ConfigurationError
from partcode.model.explanation import Explanation
from partcode.model.report import Report, SeriesInfo
from partcode.model.state import State
from partcode.repair.suggest import suggest
from partcode.rules.phrases import READ_AS, UNREAD
from partcode.sizing.axis_reader import checked_axis
from partcode.validation import validate
from partcode.web.bodies import Choices, Codes, Encoded, Equivalents, GuideToReplace, Health, SavedConfiguration, Split
from partcode.web.parameters import known_vendor, with_a_plus
from partcode.web.settings import ServerProfile

router = APIRouter(prefix="/v1")
Code = Annotated[str, Query(examples=["LWE25C2R640H/FU"], description="A + may arrive as a space.")]
_JSON = "application/json"
# The busiest route reads its own query: FastAPI would take longer over it than the verdict takes.
_CODE_QUERY = {
    "parameters": [
        {"name": "code", "in": "query", "required": True, "schema": {"type": "string"}, "example": "LWE25C2R640H/FU"},
        {"name": "vendor", "in": "query", "schema": {"type": "string"}},
    ]
}


def _as_meant(code: str, vendor: str | None) -> str:
    """Where a + in place of a space makes more of the code readable, it was a +."""
    vendor = known_vendor(vendor)
    if " " not in code or len(code) > MAX_LENGTH or not any(_shortfalls(report := validate(code, vendor))):
        return code
    others = (validate(other, vendor) for other in with_a_plus(code))
    return min(report, *others, key=_shortfalls).input


def _report(code: str, vendor: str | None, profile: Profile | None) -> Report:
    return validate(_as_meant(code, vendor), known_vendor(vendor), profile)


def _shortfalls(report: Report) -> tuple[bool, ...]:
    """The ways in which a text is less than a whole code, the worst first."""
    rules = {finding.rule for finding in report.findings}
    return report.configuration is None, UNREAD in rules, READ_AS in rules, report.verdict is Verdict.INCOMPLETE


@router.head("/health", include_in_schema=False)
@router.get("/health", operation_id="health")
async def get_health(request: Request) -> Health:
    """Answers once the packs are loaded, with the versions in use. It also answers HEAD."""
    return Health(**dict(versions_of(request.app.state.profile)))


@router.get("/validate", operation_id="validate", response_model=Report, openapi_extra=_CODE_QUERY)
async def get_validate(request: Request) -> Response:
    """The verdict on one code, whatever it is."""
    query = request.query_params
    if "code" not in query:
        raise RequestValidationError([{"loc": ("query", "code"), "msg": "Field required", "type": "missing"}])
    report = _report(query["code"], query.get("vendor"), request.app.state.profile)
    return Response(report.model_dump_json(), media_type=_JSON)


@router.post("/validate", operation_id="validate_many", response_model=list[Report])
def post_validate(body: Codes, profile: ServerProfile) -> Response:
    """One report for each code, in order."""
    vendor = known_vendor(body.vendor)
    reports = ",".join(validate(code, vendor, profile).model_dump_json() for code in body.codes)
    return Response(f"[{reports}]", media_type=_JSON)


@router.get("/explain", operation_id="explain")
def get_explain(code: Code, profile: ServerProfile, vendor: str | None = None) -> Explanation:
    """The report, each field's meaning, the dimensions and the rail's holes."""
    return explain(_as_meant(code, vendor), known_vendor(vendor), profile)


@router.get("/suggest", operation_id="suggest")
def get_suggest(
    code: Code, profile: ServerProfile, vendor: str | None = None, consult: bool = False
) -> list[Suggestion]:
    """Up to five valid codes near one that is not. With `consult`, also codes that need the maker's word."""
    return suggest(_as_meant(code, vendor), known_vendor(vendor), consult, profile)


@router.post("/encode", operation_id="encode")
def post_encode(configuration: SavedConfiguration) -> Encoded:
    """The canonical code of a saved configuration."""
    return Encoded(code=encode(configuration.model_dump(exclude_unset=True)))


@router.get("/series", operation_id="series")
def get_series(profile: ServerProfile, vendor: str | None = None) -> list[SeriesInfo]:
    """The series that the packs describe."""
    return series(known_vendor(vendor), profile)


@router.post("/configure", operation_id="configure")
def post_configure(body: Choices, profile: ServerProfile) -> State:
    """What each field can still be, given the choices so far."""
    return configure(body.vendor, body.series, body.choices, profile)


@router.get("/split", operation_id="split")
def get_split(code: Code, profile: ServerProfile, vendor: str | None = None) -> Split:
    """An interchangeable set as order lines for its blocks and its rail."""
    report = _report(code, vendor, profile)
    try:
        return Split(report=report, lines=split(report.input, known_vendor(vendor), profile))
    except CodeError as error:
        return Split(report=report, reason=str(error))


@router.get("/match", operation_id="match")
def get_match(block: Code, rail: Code, profile: ServerProfile, vendor: str | None = None) -> Report:
    """Whether a loose block runs on a loose rail."""
    return match(_as_meant(block, vendor), _as_meant(rail, vendor), known_vendor(vendor), profile)


@router.get("/equivalents", operation_id="equivalents")
def get_equivalents(
    code: Code, profile: ServerProfile, to: str | None = None, vendor: str | None = None
) -> Equivalents:
    """The same guide from other makers, with what differs."""
    return _equivalents(_as_meant(code, vendor), to, vendor, profile, None)


@router.post("/equivalents", operation_id="equivalents_on_axis")
def post_equivalents(body: GuideToReplace, profile: ServerProfile) -> Equivalents:
    """The same guide from other makers; with an axis, each one's life beside the original's."""
    axis = None if body.axis is None else checked_axis(body.axis)
    return _equivalents(body.code, body.to, body.vendor, profile, axis)


def _equivalents(
    text: str, to: str | None, vendor: str | None, profile: Profile | None, axis: Axis | None
) -> Equivalents:
    report = validate(text, known_vendor(vendor), profile)
    try:
        found = equivalents(report.input, to or None, known_vendor(vendor), profile, axis)
    except ConfigurationError:
        raise
    except CodeError as error:
        return Equivalents(report=report, reason=str(error))
    return Equivalents(report=report, equivalents=found)
