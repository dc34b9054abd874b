"""The command configure."""

import sys
from collections.abc import Iterator
from functools import partial

import click

import partcode
from partcode.catalogue.profile import Profile
from partcode.cli.common import (
    Failure,
    examples,
    finish,
    format_option,
    packs_option,
    profile_option,
    say,
    say_json,
    vendor_option,
)
from partcode.cli.prompts import ask_fields, ask_series, range_reasons, ranges_in_words
from partcode.cli.render import finding_lines, headline, table_lines
from partcode.model.base import Status
from partcode.model.state import FieldState, State
from partcode.model.words import quoted


@click.command(
    epilog=examples("configure iko LWE model=LWE size=25 blocks=2 rail_length_mm=640", "configure --from LWL12")
)
@click.argument("words", metavar="[VENDOR] [SERIES] [FIELD=VALUE]...", nargs=-1)
@click.option("--from", "start", metavar="CODE", help="Start from this code, which may be incomplete.")
@vendor_option
@format_option
@profile_option
@packs_option
def configure(
    words: tuple[str, ...], start: str | None, vendor: str | None, output_format: str, profile: Profile | None
) -> None:
    """Build a code from choices that can all be made together.

    On a terminal, with no FIELD=VALUE, it asks field by field. Otherwise it prints the code, or what is still open.
    FIELD= with no value chooses no symbol.
    """
    names = [word for word in words if "=" not in word]
    given = {name: value for name, _, value in (word.partition("=") for word in words if "=" in word)}
    names = [vendor, *names] if vendor and not start and len(names) < 2 and names != [vendor] else names
    if len(names) > (0 if start else 2):
        raise Failure(f"{quoted(names[-1])} is not FIELD=VALUE.")
    choices: dict[str, object] = {}
    if start is not None:
        configuration = partcode.parse(start, vendor)
        names, choices = [configuration.vendor, configuration.series], dict(configuration.choices)
    if not given and output_format == "text" and sys.stdin.isatty():
        state = ask_fields(partial(partcode.configure, *ask_series(names, profile), profile=profile), choices)
    elif len(names) < 2:
        raise Failure("Name a vendor and a series, or use --from; `partcode series` lists them.")
    else:
        state = partcode.configure(names[0], names[1], choices | given, profile)
    if output_format == "jsonl":
        say_json(state.model_dump(mode="json"))
    else:
        say("\n".join(_state_lines(state)))
    finish([state.report.verdict])


def _state_lines(state: State) -> Iterator[str]:
    yield headline(state.report).lstrip() if state.report.code else f"{state.series}   {state.report.verdict}"
    yield from finding_lines(state.report)
    if state.code is None and not state.conflicts:
        rows = [(f.name + "*" * f.required, _still_open(f)) for f in state.fields if f.value is None and f.is_open]
        yield from ("", "Still open (* required, ? on request):", *table_lines(rows))
        if reasons := [line for f in state.fields if f.value is None for line in range_reasons(f, f"{f.name} ")]:
            yield from ("", "About these ranges:", *reasons)


def _still_open(field: FieldState) -> str:
    possible = (option for option in field.values if option.status is not Status.INCOMPATIBLE)
    words = [str(option.value or "-") + "?" * (option.status is Status.CONSULT) for option in possible]
    return " ".join(words) or ranges_in_words(field)
