"""The command group. A command's module is imported only when it runs."""

import atexit
import codecs
import gc
import io
import os
import sys
from importlib import import_module
from typing import Any

import click

import partcode
from partcode.catalogue.library import library
from partcode.cli.common import Failure, examples, packs_option, say
from partcode.model.errors import AxisError, CodeError, OrderFileError, PackError, ProfileError
from partcode.model.words import printable

_HOMES = {
    "explain": "codes",
    "validate": "codes",
    "encode": "codes",
    "search": "search",
    "life": "sizing",
    "select": "sizing",
    "configure": "configure",
    "split": "parts",
    "match": "parts",
    "equivalents": "parts",
    "check": "check",
    "serve": "serve",
    "series": "packs",
    "lint": "packs",
}
_CLOSED_PIPE = 141
_NEAREST = {"×": "x", "µ": "u", "Ø": "dia. ", "°": " deg"}


def _nearest_ascii(error: UnicodeError) -> tuple[str, int]:
    """A code printed on a narrow console still reads: x is a spelling of ×."""
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_NEAREST.get(char, "?") for char in error.object[error.start : error.end]), error.end


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_HOMES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return getattr(import_module(f"partcode.cli.{_HOMES[cmd_name]}"), cmd_name) if cmd_name in _HOMES else None

    def main(self, *args: Any, **kwargs: Any) -> Any:
        # Collecting garbage on the way out would take a seventh of a short command's time.
        atexit.register(gc.freeze)
        codecs.register_error("partcode", _nearest_ascii)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="partcode")
        try:
            return super().main(*args, **kwargs)
        except (AxisError, CodeError, OrderFileError, PackError, ProfileError) as error:
            Failure(error).show()
            sys.exit(Failure.exit_code)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            try:
                return super().invoke(ctx)
            finally:
                sys.stdout.flush()
                for problem in library().problems if ctx.invoked_subcommand != "lint" else ():
                    say(printable(f"Left out: {problem}"), err=True)
        except OSError as error:
            # What is still buffered would fail again on the way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            if isinstance(error, BrokenPipeError):
                sys.exit(_CLOSED_PIPE)
            raise Failure(f"Reading or writing failed: {error.strerror or error}.") from None


def _show_version(context: click.Context, parameter: click.Parameter, wanted: bool) -> None:
    if wanted:
        say(f"partcode {partcode.__version__}, data {partcode.data_version()}")
        for key, vendor in library().vendors.items():
            try:
                about = vendor.about
                say(printable(f"{key}: {about.catalogue}, {about.edition}"))
                for title in about.other_catalogues.values():
                    if title != about.catalogue:
                        say(printable(f"  also {title}"))
            except PackError as error:
                say(f"{key}: {error}")
        context.exit()


@click.group(cls=_Commands, epilog=examples("explain LWE25C2R640T1HS2"))
@packs_option
@click.option(
    "--version", is_flag=True, expose_value=False, callback=_show_version, help="Show the version and the catalogues."
)
def main() -> None:
    """Read, check, explain and build the order codes of linear guides.

    Exit status: 0 all valid; 1 something invalid, incomplete or unrecognized; 2 wrong usage or an unreadable file;
    3 nothing worse than consult.
    """
