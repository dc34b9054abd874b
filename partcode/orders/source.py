"""Opens an order file by its content, not its name."""

import os
import tempfile
from pathlib import Path
from typing import IO

from partcode.model.errors import OrderFileError
from partcode.orders.decoding import encoding_of
from partcode.orders.sheet import MAX_FILE_BYTES, Sheet
from partcode.orders.text_files import text_sheet

Source = str | os.PathLike[str] | IO[bytes]
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TOO_LARGE = f"The file is larger than {MAX_FILE_BYTES:,} bytes. Split it."


def private_copy(source: Source) -> IO[bytes]:
    """An order is read twice; a copy makes that possible for a pipe, and safe for a file that is being saved."""
    copy = tempfile.SpooledTemporaryFile(1 << 22)  # noqa: SIM115
    try:
        if isinstance(source, str | os.PathLike):
            with Path(source).open("rb") as file:
                if os.fstat(file.fileno()).st_size > MAX_FILE_BYTES:
                    raise OrderFileError(_TOO_LARGE)
                _copy(file, copy)
        else:
            _copy(source, copy)
    except BaseException as error:
        copy.close()
        if isinstance(error, OSError):
            name = source if isinstance(source, str | os.PathLike) else "The input"
            raise OrderFileError(f"{name} cannot be read: {error.strerror or error}.") from None
        raise
    return copy


def _copy(file: IO[bytes], copy: IO[bytes]) -> None:
    while chunk := file.read(1 << 20):
        if isinstance(chunk, str):
            raise OrderFileError("The file is open as text; open it with mode 'rb', or give its path.")
        copy.write(chunk)
        if copy.tell() > MAX_FILE_BYTES:
            raise OrderFileError(_TOO_LARGE)


def read_sheets(file: IO[bytes], encoding: str | None) -> tuple[list[Sheet], list[str]]:
    """The sheets, and a note if the encoding was a guess."""
    file.seek(0)
    magic = file.read(4)
    if magic in (_ZIP, _COMPOUND):
        from partcode.orders.workbooks import workbook_sheets

        return workbook_sheets(file, magic == _ZIP), []
    found = encoding_of(file, encoding)
    is_guess = encoding is None and not found.startswith("utf")
    return [text_sheet(file, found)], [f"Read as {found}; --encoding overrides."] if is_guess else []
