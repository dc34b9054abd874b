"""The configurator's questions on a terminal. They go to standard error, so that the code alone can be captured."""

import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from textwrap import wrap

import click

import partcode
from partcode.catalogue.library import library
from partcode.catalogue.profile import Profile
from partcode.cli.common import say
from partcode.cli.render import table_lines
from partcode.codec.spelling import fold
from partcode.model.base import Status, Value
from partcode.model.errors import ConfigurationError
from partcode.model.state import FieldState, Range, State
from partcode.model.words import listing, printable, sentence

_Configure = Callable[[Mapping[str, object]], State]
BACK, DONE, NONE = "<", ".", "-"
_HELP = (
    f"Type a value; Enter takes the one in brackets. {NONE} is none, {BACK} goes back, {DONE} skips the optional rest."
)


def _tell(*lines: str) -> None:
    say("\n".join(lines), err=True)


def _ask(question: str, default: str | None = None) -> str:
    """Ctrl-C and the end of input raise click.Abort."""
    say(printable(f"{question}{f' [{default}]' if default else ''}: "), err=True, newline=False)
    line = sys.stdin.buffer.readline(1000)
    if not line:
        _tell("")
        raise click.Abort
    return line.decode(sys.stdin.encoding, "replace").strip() or default or ""


def ask_series(names: Sequence[str], profile: Profile | None) -> tuple[str, str]:
    packs = library()
    vendor = packs.vendor_key(names[0]) if names else None
    if vendor and names[1:]:
        return vendor, names[1]
    while True:
        try:
            vendor = vendor or packs.vendor_key(_ask(f"Maker ({listing(packs.vendors)})"))
            _tell(*table_lines([(info.name, info.title) for info in partcode.series(vendor, profile)]))
            if (answer := _ask("Series")) != BACK:
                return vendor, packs.series(vendor, answer).name
            vendor = None
        except ConfigurationError as error:
            _tell(printable(str(error)))


def ask_fields(configure: _Configure, start: dict[str, object]) -> State:
    """Goes through the fields in the order written. A value of `start` is the default for as long as it is possible."""
    answers: dict[str, Value] = {}
    asked: list[str] = []
    skipping = False
    _tell(_HELP)
    while True:
        state = configure(answers)
        field = next((field for field in state.fields if field.name not in answers), None)
        if field is None:
            return state
        wishes = [start[field.name]] if field.name in start else []
        possible = [option.value for option in field.values if option.status is not Status.INCOMPATIBLE]
        defaults = [wish for wish in (*wishes, None) if not _refusal(configure, answers, field, wish)]
        if not field.is_open or (len(possible) == 1 and not field.ranges and not wishes[len(defaults) :]):
            answers[field.name] = possible[0] if possible else None
            continue
        answer = _as_text(defaults[0]) if skipping and defaults else _question(state, field, defaults)
        if answer == BACK:
            names = list(answers)
            answers = {name: answers[name] for name in names[: names.index(asked.pop())]} if asked else answers
            skipping = False
        elif answer == DONE:
            skipping = True
        elif refusal := _refusal(configure, answers, field, None if answer == NONE else answer):
            _tell(printable(refusal))
        else:
            answers[field.name] = start[field.name] = None if answer == NONE else answer
            asked += [] if skipping and defaults else [field.name]


def _as_text(value: object) -> str:
    return NONE if value in (None, "") else str(value)


def _question(state: State, field: FieldState, defaults: list[object]) -> str:
    rows = [
        (_as_text(option.value), option.label * (option.label != str(option.value)), "on request" * bool(option.reason))
        for option in field.values
        if option.status is not Status.INCOMPATIBLE
    ]
    so_far = f"   {state.report.code}" if state.report.code else ""
    _tell("", click.style(printable(sentence(field.label)), bold=True) + printable(so_far))
    _tell(*(table_lines(rows) if rows else [f"  {ranges_in_words(field)}", *range_reasons(field)]))
    return _ask(field.name, _as_text(defaults[0]) if defaults else None)


def _refusal(configure: _Configure, answers: dict[str, Value], field: FieldState, value: object) -> str | None:
    """Why no code has this value together with the answers so far."""
    for option in field.values:
        if fold(_as_text(option.value)) == fold(_as_text(value)):
            return option.reason if option.status is Status.INCOMPATIBLE else None
    if value in (None, ""):
        return f"{sentence(field.label)} is required." if field.required else None
    trial = configure({**answers, field.name: value})
    return trial.report.findings[0].message if trial.conflicts else None


def ranges_in_words(field: FieldState) -> str:
    words = [_stretch(run) + " on request" * (run.status is Status.CONSULT) for run in _joined(field.ranges)]
    shown = words if len(words) <= 12 else [*words[:9], "...", *words[-2:]]
    return f"{'; '.join(shown)}{f' ({field.unit})' if field.unit else ''}"


def range_reasons(field: FieldState, heading: str = "") -> Iterator[str]:
    """Each reason once, after the first of the ranges that have it."""
    by_reason: dict[str, list[Range]] = {}
    for run in field.ranges:
        if run.reason:
            by_reason.setdefault(run.reason, []).append(run)
    for reason, (first, *more) in by_reason.items():
        text = printable(f"{heading}{_stretch(first)}{' and others' * bool(more)}: {reason}")
        yield from wrap(text, 100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)


def _joined(ranges: Sequence[Range]) -> list[Range]:
    """Neighbours that differ only in their reason read as one range."""
    joined: list[Range] = []
    for run in ranges:
        if joined and joined[-1].status is run.status and run.min - joined[-1].max < 1.5 * run.step:
            joined[-1] = joined[-1].model_copy(update={"max": run.max})
        else:
            joined.append(run)
    return joined


def _stretch(run: Range) -> str:
    return f"{run.min} to {run.max}" if run.max > run.min else str(run.min)
