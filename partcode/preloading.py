"""Doing ahead of time what each series' first use would do."""

import gc
from contextlib import suppress

from partcode.catalogue.library import library
from partcode.catalogue.product_kinds import GUIDE
from partcode.configurator.search.space import space_of
from partcode.configurator.search.survey import offered_keys
from partcode.interchange.counterparts import index_counterparts
from partcode.lookup.shelf import offered_series
from partcode.model.errors import PackError
from partcode.rules.resolve import sound_books
from partcode.sizing.candidates import candidates_of


def preload() -> None:
    """Loads every pack now, so that no later call waits for one. For servers, before they take requests or fork."""
    packs = library()
    for book in sound_books(packs):
        book.reader.compile()
        offered_keys(space_of(book.series))
    index_counterparts(packs)
    for series in offered_series(packs.shelf, None, None, GUIDE):
        with suppress(PackError):  # select reports it
            candidates_of(series)
    # Packs live as long as the process, and a collection that walks them all holds up a call for 0.3 s or more.
    gc.collect()
    gc.freeze()
