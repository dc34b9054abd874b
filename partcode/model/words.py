"""Small helpers for messages."""

import json
import re
from collections.abc import Iterable

_BEYOND_ASCII = re.compile(r"[^\n -~]+")
# By sound: eight, eleven and eighteen (thousand); a capital that is spoken by its name; a vowel, but not in "unit".
_TAKES_AN = r"8|1[18](?:,?\d{3})*(?!\d)|[AEIO]|[FHLMNRSX](?![A-Z]*[AEIOU][A-Z]|[a-z])|(?!one\b|eu|uni|us[eu])[aeiou]"


def listing(items: Iterable[str], last: str = "or", most: int = 24) -> str:
    """`a, b or c`; a long list keeps its two ends."""
    words = list(items)
    if len(words) > most:
        words[most - 3 : -2] = ["..."]
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def printable(text: str) -> str:
    """Spells out control and invisible characters, so that users' text cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def ascii_json(text: str) -> str:
    """The same JSON in ASCII, which every console shows alike."""
    if text.isascii() and "\x7f" not in text:
        return text
    return _BEYOND_ASCII.sub(lambda run: json.dumps(run[0])[1:-1].replace("\x7f", "\\u007f"), text)


def quoted(text: object, most: int = 40) -> str:
    shown = str(text)
    return f"'{printable(shown[:most])}{'...' if len(shown) > most else ''}'"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def with_article(words: str) -> str:
    """`a 6 mm shaft`, `an 8 mm shaft`, `an NSK model`."""
    return f"{'an' if re.match(_TAKES_AN, words) else 'a'} {words}"


def filled_in(template: str, value: str) -> str:
    """Puts the value for `{value}`; an article before it follows the value."""
    return re.sub(r"(\ban? )?\{value\}", lambda found: with_article(value) if found[1] else value, template)
