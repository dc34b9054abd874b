"""The HTTP service. It needs the `web` extra."""

from partcode.web.app import create_app

__all__ = ["create_app"]
