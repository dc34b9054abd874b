"""The routes that take an axis."""

from fastapi import APIRouter

from partcode.lifetime import life
from partcode.model.sizing import Life
from partcode.sizing.axis_reader import checked_axis
from partcode.sizing.select import select
from partcode.web.bodies import GuideOnAxis, Proposals, SizingNeeds
from partcode.web.parameters import known_vendor
from partcode.web.settings import ServerProfile

router = APIRouter(prefix="/v1")


@router.post("/life", operation_id="life")
def post_life(body: GuideOnAxis, profile: ServerProfile) -> Life:
    """The load on each block, the static safety and the rated life of one guide. A code with no life is a 422."""
    return life(body.code, checked_axis(body.axis), known_vendor(body.vendor), profile)


@router.post("/select", operation_id="select")
def post_select(body: SizingNeeds, profile: ServerProfile) -> Proposals:
    """For each series the smallest guide that meets the axis's `required`, as a valid order code."""
    found = select(checked_axis(body.axis), body.vendor or None, body.shape or None, body.max_height_mm, profile)
    return Proposals(selections=found, left_out=found.left_out, reason=found.reason)
