"""What the server was started with."""

from typing import Annotated

from fastapi import Depends, Request

from partcode.catalogue.profile import Profile

ORIGINS_VARIABLE = "PARTCODE_CORS_ORIGINS"
PROFILE_VARIABLE = "PARTCODE_PROFILE"


async def _profile(request: Request) -> Profile | None:
    profile: Profile | None = request.app.state.profile
    return profile


ServerProfile = Annotated[Profile | None, Depends(_profile)]
