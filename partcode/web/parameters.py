"""Reading what several routes are given."""

from collections.abc import Iterator

from partcode.catalogue.library import library


def known_vendor(vendor: str | None) -> str | None:
    return library().vendor_key(vendor) if vendor else None


def with_a_plus(text: str) -> Iterator[str]:
    """A query turns + into a space. These are the texts with a + for one of the spaces."""
    return (f"{text[:at]}+{text[at + 1 :]}" for at, char in enumerate(text) if char == " ")
