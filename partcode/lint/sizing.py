"""A vendor's factors for loads and life."""

from collections.abc import Iterator

from partcode.catalogue.library import Library
from partcode.catalogue.series import Vendor
from partcode.catalogue.sizing_factors import series_factors, vendor_factors
from partcode.model.errors import PackError


def sizing_problems(packs: Library, vendor: Vendor) -> Iterator[PackError]:
    names = {info.name for info in packs.infos(vendor.key)}
    for factors in vendor_factors(vendor):
        for name in factors.entry.series:
            if name in names:
                series_factors(packs.series(vendor.key, name))
            else:
                yield factors.place.error(f"there is no series '{name}'")
