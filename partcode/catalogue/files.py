"""Reading a pack's files, with errors that name the file and the entry."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from partcode.model.errors import PackError

_Schema = TypeVar("_Schema", bound=BaseModel)
MAX_FILE_BYTES = 2_000_000


@dataclass(frozen=True, slots=True)
class Place:
    """An entry of a pack file."""

    file: Path
    entry: str

    def error(self, problem: str) -> PackError:
        return PackError(str(self.file), self.entry, problem)


def read_text(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        text = data.decode("utf-8-sig")
    except OSError as error:
        raise Place(path, "file").error(f"cannot be read: {error.strerror}") from None
    except UnicodeDecodeError:
        raise Place(path, "file").error("is not UTF-8 text; save it as UTF-8") from None
    if len(data) > MAX_FILE_BYTES:
        raise Place(path, "file").error(f"is larger than {MAX_FILE_BYTES:,} bytes")
    return text.replace("\r\n", "\n")


def parse_toml(path: Path, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise Place(path, "TOML").error(str(error)) from None


def read_checked(path: Path, schema: type[_Schema]) -> _Schema:
    return checked(parse_toml(path, read_text(path)), schema, path)


def checked(data: Mapping[str, Any], schema: type[_Schema], path: Path) -> _Schema:
    try:
        return schema.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        problem = {"missing": "is missing", "extra_forbidden": "is not a known key"}.get(first["type"], first["msg"])
        raise Place(path, _entry_name(data, first["loc"])).error(problem) from None


def _entry_name(data: Any, location: Sequence[int | str]) -> str:
    """`rules[preload].source`: an entry goes by its id where it has one, else by its number from 1."""
    name = ""
    for step in location:
        if isinstance(step, int):
            data = data[step] if isinstance(data, list) and step < len(data) else None
            name += f"[{data.get('id', step + 1) if isinstance(data, dict) else step + 1}]"
        else:
            data = data.get(step) if isinstance(data, dict) else None
            name += f".{step}"
    return name.lstrip(".")


def locate(name: str, folders: Sequence[Path], asked_by: Place) -> Path:
    """A file named from a vendor's folder. It may lie in another vendor's folder, but not outside the packs."""
    for folder in folders:
        path = (folder / name).resolve()
        if path.is_relative_to(folder.resolve().parent) and path.is_file():
            return path
    raise asked_by.error(f"there is no file '{name}' in the packs")
