"""Which program and which data gave a verdict."""

import hashlib
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path

from partcode.catalogue.library import Library, library
from partcode.catalogue.profile import Profile
from partcode.model.base import Frozen


class Versions(Frozen):
    """All that a verdict depends on, besides the text. `profile_version` is None without a profile."""

    version: str
    data_version: str
    profile_version: str | None

    def __str__(self) -> str:
        profile = f", profile {self.profile_version}" if self.profile_version else ""
        return f"partcode {self.version}, data {self.data_version}{profile}"


def versions_of(profile: Profile | None) -> Versions:
    fingerprint = profile.fingerprint if profile else None
    return Versions(version=program_version(), data_version=data_version(), profile_version=fingerprint)


@cache
def program_version() -> str:
    return version("partcode")


def data_version() -> str:
    """A fingerprint of all packs in use, loaded yet or not. It is the same wherever the same packs are installed."""
    return _of_packs(library())


@lru_cache(maxsize=4)
def _of_packs(packs: Library) -> str:
    digest = hashlib.sha256()
    for name, content in sorted(_files(packs)):
        digest.update(f"{name}\0{len(content)}\0".encode(errors="replace") + content)
    return digest.hexdigest()[:16]


def _files(packs: Library) -> Iterator[tuple[str, bytes]]:
    for key, vendor in packs.vendors.items():
        for folder in vendor.folders:
            for path in (*folder.rglob("*.toml"), *folder.rglob("*.lark")):
                yield f"{key}/{path.relative_to(folder).as_posix()}", _content(path)


def _content(path: Path) -> bytes:
    """A checkout on Windows may have other line ends. A file that cannot be read gives no verdict either."""
    try:
        return path.read_bytes().replace(b"\r\n", b"\n")
    except OSError:
        return b""
