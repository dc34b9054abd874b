"""Refusing requests that are too large or malformed."""

import json

from fastapi import HTTPException, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from partcode.model.errors import AxisError, CodeError, ConfigurationError, OrderFileError

MAX_JSON_BYTES = 3_000_000
MAX_UPLOAD_BYTES = 20_000_000
UPLOAD_PATH = "/v1/check"
_MOST_FAULTS = 20


def body_limit(path: str) -> int:
    return MAX_UPLOAD_BYTES if path.endswith(UPLOAD_PATH) else MAX_JSON_BYTES


class BodyLimit:
    """Answers 413 by the declared length, or as soon as more than the limit has arrived."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] == "GET":
            return await self.app(scope, receive, send)
        limit = body_limit(scope["path"])
        detail = [{"loc": ["body"], "msg": f"The body is larger than {limit:,} bytes.", "type": "too_large"}]
        declared = dict(scope["headers"]).get(b"content-length", b"")
        if declared.isdigit() and int(declared[:20]) > limit:
            return await JSONResponse({"detail": detail}, 413)(scope, receive, send)
        received = 0

        async def counted() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > limit:
                raise HTTPException(413, detail)
            return message

        return await self.app(scope, counted, send)


async def refuse(request: Request, error: Exception) -> Response:
    """422 with the field and the cause. The input is not echoed: it may be huge, or no valid JSON."""
    if isinstance(error, RequestValidationError):
        faults = [{key: fault[key] for key in ("loc", "msg", "type")} for fault in error.errors()[:_MOST_FAULTS]]
    else:
        faults = [{"loc": _place(request, error), "msg": str(error), "type": "value_error"}]
    return Response(json.dumps({"detail": faults}), 422, media_type="application/json")


def _place(request: Request, error: Exception) -> list[str]:
    match error:
        case AxisError(field=key):
            return ["body", "axis"] if key == "axis" else ["body", "axis", key]
        case ConfigurationError():
            field = error.field
        case CodeError():
            field = "code"
        case OrderFileError():
            field = "file"
        case _:
            field = "series"
    return ["query" if field in request.query_params else "body", field]
