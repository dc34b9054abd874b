"""The series that a search or a completion looks at."""

from collections.abc import Iterable, Iterator

from partcode.catalogue.library import Shelved, library
from partcode.catalogue.profile import Profile
from partcode.catalogue.series import Series
from partcode.model.errors import PackError
from partcode.rules.rulebook import rulebook_of


def offered_series(
    shelf: Iterable[Shelved], vendor: str | None, profile: Profile | None, kind: str | None = None
) -> Iterator[Series]:
    """Only these are loaded. A broken series is left out; lint reports it."""
    key = None if vendor is None else library().vendor_key(vendor)
    for shelved in shelf:
        try:
            info = shelved.info
            is_offered = profile is None or profile.offer_of(info.vendor, info.name)
            if is_offered and key in (None, info.vendor) and kind in (None, info.kind):
                yield rulebook_of(shelved.load()).series
        except PackError:
            continue
