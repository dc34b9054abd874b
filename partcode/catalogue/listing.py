"""The list of series."""

from partcode.catalogue.library import library
from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.model.report import SeriesInfo


def series(vendor: str | None = None, profile: ProfileSource | None = None) -> list[SeriesInfo]:
    """The series that the packs describe; with a profile, those of which it offers something."""
    company = as_profile(profile)
    return [info for info in library().infos(vendor) if not company or company.offer_of(info.vendor, info.name)]
