"""The value that judging takes."""

from typing import NamedTuple


class LineItem(NamedTuple):
    """One thing that an order asks for. The texts are as the buyer wrote them; only `text` is needed.

    `text`, `quantity` and `row` stay first: judging keys its cache of repeated lines on the fields after them.
    """

    text: str
    """A code, or a phrase with a code in it."""
    quantity: str | None = None
    """With its unit, if it has one. None where the order has no quantities at all."""
    row: int = 0
    sheet: str | None = None
    maker: str = ""
    length: str = ""
    """With its unit, unless that is millimetres."""
    blocks: str = ""
    specification: str = ""
    description: str = ""
    """Read only for what `text` lacks."""
    is_among_other_parts: bool = False
    """Most of its list is screws, motors and the like, where a name such as `LM35` may be anything."""
    order: str = ""
    """Items are added up and mated only with those of the same order."""
    withdrawn: str = ""
    """Why the item does not count as ordered, in words that follow `This row`."""
    unreadable: str = ""
    """Why `text` is not what the buyer meant to show, as a sentence."""
    uncounted: str = ""
    """Why `quantity` may not be the number that is ordered in all, as a sentence."""
    remarks: tuple[str, ...] = ()
    """Sentences about codes beside the item that were not judged."""
    must_know_maker: bool = False
    """Whether `maker`, if given, must be a known one. A file's column may name a dealer."""
