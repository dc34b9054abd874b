"""Options, input and exit statuses that the commands share."""

import json
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import click

import partcode
from partcode.catalogue.library import library
from partcode.model.base import Verdict
from partcode.model.words import printable

if TYPE_CHECKING:
    from partcode.catalogue.profile import Profile

_Command = TypeVar("_Command", bound=Callable[..., Any])
_MAX_LINE_BYTES = 10_000
_OPTION = re.compile(r"the (column|quantity column|sheet|encoding) option\b")


class Failure(click.ClickException):
    """Wrong usage or an unreadable file: one line, and exit status 2."""

    exit_code = 2

    def __init__(self, message: object) -> None:
        super().__init__(with_flags(printable(str(message))))


def with_flags(message: str) -> str:
    """The library's messages name an option in words, since a page may show them."""
    return _OPTION.sub(lambda found: f"--{found[1].replace(' ', '-')}", message)


def examples(*lines: str) -> str:
    return "\b\nExample:\n" + "\n".join(f"  partcode {line}" for line in lines)


def _add_packs(context: click.Context, parameter: click.Parameter, folders: tuple[str, ...]) -> None:
    for folder in folders:
        partcode.add_packs(folder)


def known_vendor(context: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
    return None if name is None else library().vendor_key(name)


def _loaded_profile(context: click.Context, parameter: click.Parameter, path: str | None) -> "Profile | None":
    return None if path is None else partcode.load_profile(path)


packs_option = click.option(
    "--packs",
    metavar="DIR",
    multiple=True,
    is_eager=True,
    expose_value=False,
    callback=_add_packs,
    help="Also use the vendor packs in this folder.",
)
vendor_option = click.option("--vendor", callback=known_vendor, help="Read codes as this maker's only.")
profile_option = click.option(
    "--profile", metavar="FILE", callback=_loaded_profile, help="Use a company's standing choices and range."
)
format_option = click.option(
    "--format", "output_format", type=click.Choice(["text", "jsonl"]), default="text", help="For people or programs."
)


def reads_codes(command: _Command) -> _Command:
    codes = click.argument("codes", metavar="CODE...", nargs=-1, required=True)
    return codes(vendor_option(profile_option(format_option(packs_option(command)))))


def each_code(arguments: Iterable[str]) -> Iterator[str]:
    """`-` stands for the lines of standard input."""
    for argument in arguments:
        if argument != "-":
            yield argument
            continue
        count = 0
        for count, line in enumerate(input_lines(), 1):  # noqa: B007
            yield line
        if not count:
            raise Failure("Standard input holds no code.")


def input_lines() -> Iterator[str]:
    stream = sys.stdin.buffer
    number = 0
    while line := stream.readline(_MAX_LINE_BYTES):
        number += 1
        if len(line) == _MAX_LINE_BYTES:
            raise Failure(f"Line {number} of standard input is longer than {_MAX_LINE_BYTES:,} bytes.")
        try:
            if number == 1 and line.startswith((b"\xff\xfe", b"\xfe\xff")):
                text = (line + stream.read()).decode("utf-16")
            else:
                text = line.decode("utf-8-sig")
        except UnicodeDecodeError:
            raise Failure(
                f"Line {number} of standard input is not UTF-8; partcode check reads other encodings."
            ) from None
        yield from (part for part in text.replace("\r", "\n").split("\n") if part.strip())


def say(text: str = "", err: bool = False, newline: bool = True) -> None:
    if newline:
        text = "\n".join([line.rstrip(" ") for line in text.split("\n")])
    # Left to itself, click would send UTF-8 to an ASCII console.
    click.echo(text, sys.stderr if err else sys.stdout, nl=newline, color=False if os.environ.get("NO_COLOR") else None)


def say_json(data: object) -> None:
    """ASCII only, so that it is the same JSON on every console."""
    say(json.dumps(data, separators=(",", ":")))


def finish(verdicts: Iterable[Verdict]) -> NoReturn:
    seen = set(verdicts) - {Verdict.VALID}
    sys.exit(0 if not seen else 3 if seen == {Verdict.CONSULT} else 1)
