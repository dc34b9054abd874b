"""The page, the script that shops embed, and what only those two ask of the service."""

from pathlib import Path

from fastapi import APIRouter, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from pydantic import BaseModel
from starlette.types import Scope

from partcode.configurator.configure import configure
from partcode.explanation.draft import draft_of, explain_state
from partcode.model.explanation import Explanation
from partcode.model.state import State
from partcode.web.bodies import Choices
from partcode.web.settings import ServerProfile

router = APIRouter(include_in_schema=False)
_FOLDER = Path(__file__).parent / "page"
_PAGE_HEADERS = {"Content-Security-Policy": "default-src 'self'; img-src 'self' data:; base-uri 'none'"}
# Any origin may load the element, so that it can say when the API is closed to that origin.
# Without `no-cache`, a browser would mix the modules of two releases.
_FILE_HEADERS = {"Access-Control-Allow-Origin": "*", "Cache-Control": "no-cache"}


class PageFiles(StaticFiles):
    def __init__(self) -> None:
        super().__init__(directory=_FOLDER)

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers.update(_FILE_HEADERS)
        return response


class _Progress(BaseModel):
    state: State
    draft: str
    open_fields: tuple[str, ...]
    explanation: Explanation


@router.get("/")
async def get_page() -> FileResponse:
    return FileResponse(_FOLDER / "index.html", headers=_PAGE_HEADERS | {"Cache-Control": "no-cache"})


@router.get("/widget.js")
async def get_widget() -> FileResponse:
    return FileResponse(_FOLDER / "widget.js", headers=_FILE_HEADERS, media_type="text/javascript")


@router.post("/widget/progress")
def post_progress(body: Choices, profile: ServerProfile) -> _Progress:
    """All that the element shows after a change, in one round trip."""
    state = configure(body.vendor, body.series, body.choices, profile)
    draft, open_fields = draft_of(state)
    return _Progress(state=state, draft=draft, open_fields=open_fields, explanation=explain_state(state))
