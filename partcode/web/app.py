"""The application: the API, the page, and what guards them."""

import os
from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from anyio import CapacityLimiter
from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from fastapi.middleware.cors import CORSMiddleware
from fastapi.middleware.gzip import GZipMiddleware

from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.catalogue.versions import program_version
from partcode.model.errors import AxisError, CodeError, OrderFileError, PackError
from partcode.preloading import preload
from partcode.web import codes, lookup, orders, sizing, widget
from partcode.web.description import with_refusals
from partcode.web.guards import BodyLimit, refuse
from partcode.web.settings import ORIGINS_VARIABLE, PROFILE_VARIABLE

_UPLOADS_AT_ONCE = 2
_GZIP_FROM_BYTES = 1_400
"""A shorter answer fits one packet as it is."""


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    preload()
    yield


def create_app(cors_origins: Sequence[str] | None = None, profile: ProfileSource | None = None) -> FastAPI:
    """The ASGI application. What is not given is taken from PARTCODE_CORS_ORIGINS and PARTCODE_PROFILE."""
    app = FastAPI(
        title="partcode",
        version=program_version(),
        summary="Read, check, explain and build the order codes of linear guides.",
        lifespan=_lifespan,
        # These pages would load their scripts from another host.
        docs_url=None,
        redoc_url=None,
    )
    app.state.profile = as_profile(os.environ.get(PROFILE_VARIABLE) or None if profile is None else profile)
    app.state.uploads = CapacityLimiter(_UPLOADS_AT_ONCE)
    app.include_router(codes.router)
    app.include_router(lookup.router)
    app.include_router(orders.router)
    app.include_router(sizing.router)
    app.include_router(widget.router)
    app.mount("/page", widget.PageFiles())
    for error in (RequestValidationError, AxisError, CodeError, OrderFileError, PackError):
        app.add_exception_handler(error, refuse)
    app.add_middleware(BodyLimit)
    app.add_middleware(GZipMiddleware, minimum_size=_GZIP_FROM_BYTES, compresslevel=3)
    named = os.environ.get(ORIGINS_VARIABLE, "").split(",") if cors_origins is None else cors_origins
    if origins := [origin.strip().rstrip("/") for origin in named if origin.strip()]:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "HEAD", "POST"],
            allow_headers=["Authorization"],
            expose_headers=["Content-Disposition", "Partcode-Notes", "Partcode-Versions", "X-Total-Count"],
        )
    describe = app.openapi
    app.openapi = lambda: with_refusals(describe())  # type: ignore[method-assign]
    return app
