"""The routes that start from nothing: a need, or the first letters of a code."""

from itertools import islice
from typing import Annotated

from fastapi import APIRouter, Query, Response

from partcode.lookup.completion import completions
from partcode.lookup.search import kinds_on_offer, search
from partcode.model.lookup import Completion, FoundModel, Kind
from partcode.web.parameters import known_vendor, with_a_plus
from partcode.web.settings import ServerProfile

router = APIRouter(prefix="/v1")
Amount = Annotated[float | None, Query(ge=0, allow_inf_nan=False)]
_MOST_SPACES_TRIED = 8


@router.get("/search", operation_id="search", response_model=list[FoundModel])
def get_search(
    profile: ServerProfile,
    kind: str | None = None,
    size: Amount = None,
    shape: str | None = None,
    vendor: str | None = None,
    min_dynamic_load_n: Amount = None,
    min_static_load_n: Amount = None,
    max_height_mm: Amount = None,
    rolling_element: str | None = None,
    limit: Annotated[int | None, Query(ge=0)] = None,
) -> Response:
    """The models of all makers that meet a need. The header X-Total-Count gives their number before `limit`."""
    found = search(
        kind or None,
        size,
        shape or None,
        vendor=vendor or None,
        min_dynamic_load_n=min_dynamic_load_n,
        min_static_load_n=min_static_load_n,
        max_height_mm=max_height_mm,
        rolling_element=rolling_element or None,
        profile=profile,
    )
    models = ",".join(model.model_dump_json() for model in found[:limit])
    return Response(f"[{models}]", media_type="application/json", headers={"X-Total-Count": str(len(found))})


@router.get("/kinds", operation_id="kinds")
def get_kinds(profile: ServerProfile) -> list[Kind]:
    """The kinds of part on offer, each with its shapes and sizes, for a search form."""
    return kinds_on_offer(profile)


@router.get("/complete", operation_id="complete")
def get_complete(
    profile: ServerProfile,
    text: Annotated[str, Query(examples=["hgw2"], description="A + may arrive as a space.")] = "",
    vendor: str | None = None,
) -> list[Completion]:
    """The ways in which a partly typed code can go on and still be ordered."""
    maker = known_vendor(vendor)
    answers = (completions(meant, maker, profile) for meant in (text, *islice(with_a_plus(text), _MOST_SPACES_TRIED)))
    return next(filter(None, answers), [])
