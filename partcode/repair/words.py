"""The lists of `words.toml`, ready to use."""

import tomllib
from importlib.resources import files

_DATA = tomllib.loads(files(__package__).joinpath("words.toml").read_text("utf-8"))
_NOTATION, _FIELDS, _DESIGN = _DATA["notation"], _DATA["fields"], _DATA["design"]

ZEROS: str = _NOTATION["zeros"]
ONES: str = _NOTATION["ones"]
SEPARATORS: str = _NOTATION["separators"]
BEFORE_A_LENGTH: list[str] = _NOTATION["before_a_length"]
AFTER_A_LENGTH: list[str] = _NOTATION["after_a_length"]
NUMERALS: dict[str, int] = {numeral: number for number, numeral in enumerate(_NOTATION["numerals"], 1)}
COUNTED: list[str] = _FIELDS["counted"]
ADJUSTABLE: list[str] = _FIELDS["adjustable"]
OPTIONAL_COUNTS: list[str] = _FIELDS["optional_counts"]
JOINTS: list[str] = _FIELDS["joints"]
STAINLESS: str = _DESIGN["stainless"]
STAINLESS_SYMBOLS: list[str] = _DESIGN["stainless_symbols"]
WIDE: str = _DESIGN["wide"]

_LOOKS = {ord(char): group[0] for group in _NOTATION["lookalikes"] for char in group}
_PLACES = {key: (row, at + row / 2) for row, keys in enumerate(_NOTATION["keyboard"]) for at, key in enumerate(keys)}
NEIGHBOURS: dict[str, str] = {
    key: "".join(other for other, (y, x) in _PLACES.items() if other != key and max(abs(y - row), abs(x - at)) <= 1)
    for key, (row, at) in _PLACES.items()
}


def look_of(text: str) -> str:
    """The same for texts that differ only in look-alikes, and as long as the text."""
    return text.translate(_LOOKS)
