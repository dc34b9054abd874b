"""An axis from a mapping or a file, with errors that name the key."""

import codecs
import os
import re
import tomllib
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from partcode.model.axis import MAX_LOADS, Axis, Force, Mass, Move, Ratings, Required
from partcode.model.errors import AxisError
from partcode.model.words import listing, printable, quoted, with_article

AxisSource = Axis | Mapping[str, Any] | str | os.PathLike[str]
MAX_FILE_BYTES = 100_000
_TABLES: dict[str, type[BaseModel]] = {
    "": Axis, "masses": Mass, "forces": Force, "move": Move, "required": Required, "ratings": Ratings,
}  # fmt: skip
_VECTORS = {"at_mm": "[x, y, z]", "n": "[x, y, z]", "gravity": "[x, y, z]", "drive_at_mm": "[y, z]"}
_LEAST_LIKENESS = 0.75


def load_axis(source: AxisSource) -> Axis:
    """Reads an axis from a TOML file, or from a mapping with the same keys. Raises AxisError if it is wrong."""
    return checked_axis(read_axis_file(source) if isinstance(source, str | os.PathLike) else source)


def checked_axis(data: object) -> Axis:
    """Never takes a text for the name of a file."""
    try:
        return Axis.model_validate(dict(data) if isinstance(data, Mapping) else data)
    except ValidationError as error:
        # A misspelt key also shows as a missing one, and the misspelling is the better news.
        raise _in_words(min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")) from None


def read_axis_file(path: str | os.PathLike[str]) -> dict[str, Any]:
    name = f"The axis file {quoted(os.fspath(path), 200)}"
    try:
        with Path(path).open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise AxisError(f"{name} cannot be read: {getattr(error, 'strerror', error)}.", "axis") from None
    if len(data) > MAX_FILE_BYTES:
        raise AxisError(f"{name} is larger than {MAX_FILE_BYTES:,} bytes.", "axis")
    # Text pasted from a page or a mail brings no-break spaces, which nobody could find.
    text = re.sub(r"[^\S\n]", " ", re.sub("\r+\n?", "\n", _decoded(data)))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        at = re.search(r"at line (\d+)", str(error))
        line = " That line is " + quoted(text.split("\n")[int(at[1]) - 1].strip(), 80) + "." if at else ""
        raise AxisError(f"{name} is not TOML: {printable(str(error)[:200])}.{line}", "axis") from None


def _decoded(data: bytes) -> str:
    """All keys and values are ASCII, so an unknown encoding can only garble a comment."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if 0 in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def _in_words(fault: ErrorDetails) -> AxisError:
    path, cause = list(fault["loc"]), fault.get("ctx", {}).get("error")
    names = [step for step in path if isinstance(step, str)]
    if fault["type"] in ("extra_forbidden", "invalid_key"):
        key, table = str(path[-1])[:60], str(path[0]) if path[1:] else ""
        field = printable(_key_name([*path[:-1], key]))
        return AxisError(f"{field} is not a key of an axis. {_what_is(key, table)}", field)
    if isinstance(cause, AxisError):
        path.append(cause.field)
    problem = str(cause) if cause else _problem(fault)
    if names and names[-1] in _VECTORS and not cause:
        is_item = isinstance(path[-1], int)
        path = path[:-1] if is_item else path
        if fault["type"] in ("tuple_type", "too_long", "too_short") or (is_item and fault["type"] == "missing"):
            problem = f"must be a list of numbers, {_VECTORS[names[-1]]}"
    return AxisError(f"{_key_name(path) or 'The axis'} {problem}.", _key_name(path) or "axis")


def _key_name(path: Sequence[int | str]) -> str:
    """`masses[1].kg`: entries count from 1."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).removeprefix(".")


def _problem(fault: ErrorDetails) -> str:
    limits, given = fault.get("ctx", {}), _shown(fault["input"])
    match fault["type"]:
        case "missing":
            return "is missing"
        case "float_type" | "finite_number":
            return f"must be a finite number, with no unit or quotes, not {given}"
        case "int_type":
            return f"must be a whole number, not {given}"
        case "greater_than_equal" if 0 < limits["ge"] < 1:
            return f"must be above 0 (at least {limits['ge']:f}), not {given}"
        case "greater_than_equal":
            return f"must be at least {limits['ge']:,.0f}, not {given}"
        case "less_than_equal":
            return f"must be at most {limits['le']:,.0f}, not {given}"
        case "literal_error":
            return f"must be {limits['expected']}, not {given}"
        case "too_long":
            return f"has more than {MAX_LOADS} entries"
        case "tuple_type":
            return f"must be a list of tables, not {given}"
        case "model_type":
            return f"must be a table of keys and values, not {given}"
    return f"is wrong: {fault['msg']}"


def _shown(value: object) -> str:
    if isinstance(value, str):
        return f"the text {quoted(value)}"
    if isinstance(value, int) and abs(value) > 10**18:
        return "a number of more than 18 digits"
    if isinstance(value, int | float):
        return str(value).lower()
    kinds = {list: "a list", dict: "a table", type(None): "null"}
    return kinds.get(type(value), with_article(type(value).__name__))


def _what_is(key: str, table: str) -> str:
    """The key that was probably meant, in whichever table it belongs; and those of this table."""
    known = [(home, name) for home, model in _TABLES.items() for name in model.model_fields]
    likeness = {(home, name): _likeness(key.lower(), home, name) + 0.2 * (home == table) for home, name in known}
    home, name = max(known, key=likeness.__getitem__)
    keys = f"The keys {f'of {table} ' if table else ''}are {listing(_TABLES[table].model_fields, 'and')}."
    if likeness[home, name] < _LEAST_LIKENESS:
        return keys
    where = "" if home == table else f" in {home}" if home else " at the top, before any [table]"
    return f"Did you mean {name}{where}? A key ends in its unit. {keys}"


def _likeness(key: str, home: str, name: str) -> float:
    """Whole words count most, a table's name among them: `mass_kg` is `kg` in `masses`."""
    words = {*name.split("_"), home.removesuffix("s"), home.removesuffix("es")} - {""}
    return sum(min(len(word) / 3, 1) for word in words & set(key.split("_"))) + SequenceMatcher(None, key, name).ratio()
