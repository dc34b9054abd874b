"""All packs in use. Only the head of each series file is read until a code needs that series."""

import os
import re
import threading
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path

from partcode.catalogue.files import Place, parse_toml, read_text
from partcode.catalogue.series import Series, Vendor, load_series
from partcode.model.errors import ConfigurationError, PackError
from partcode.model.report import SeriesInfo
from partcode.model.words import listing, quoted

PACKS_VARIABLE = "PARTCODE_PACKS"
VENDOR_FILE = "pack.toml"
_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the packs inside the package; a checkout has them beside it.
BUILT_IN = _PACKAGE / "grammars" if (_PACKAGE / "grammars").is_dir() else _PACKAGE.parent / "grammars"
_PREFIXES = re.compile(r"^\s*prefixes\s*=\s*\[([^\]]*)", re.MULTILINE)
_lock = threading.RLock()


class Shelved:
    """A series file that may not have been loaded yet."""

    def __init__(self, vendor: Vendor, path: Path) -> None:
        self.vendor, self.path = vendor, path
        self._head = read_text(path).partition("\n[")[0]
        found = _PREFIXES.search(self._head)
        if not found:
            raise Place(path, "prefixes").error("is missing; files that series share belong in a subfolder")
        self.prefixes: list[str] = re.findall(r"""["']([A-Z]+)["']""", found[1])
        self._loaded: Series | PackError | None = None

    @cached_property
    def info(self) -> SeriesInfo:
        head = parse_toml(self.path, self._head)
        for key in ("name", "title"):
            if not isinstance(head.get(key), str):
                raise Place(self.path, key).error("is missing")
        kind = {"kind": head["kind"]} if isinstance(head.get("kind"), str) else {}
        return SeriesInfo(vendor=self.vendor.key, name=head["name"], title=head["title"], **kind)

    def load(self) -> Series:
        with _lock:
            if self._loaded is None:
                try:
                    self._loaded = load_series(self.vendor, self.path)
                except PackError as error:
                    self._loaded = error
        if isinstance(self._loaded, PackError):
            raise PackError(*self._loaded.args)
        return self._loaded


class Library:
    def __init__(self, roots: Sequence[Path]) -> None:
        self.roots = tuple(dict.fromkeys(root.resolve() for root in roots))
        self.vendors: dict[str, Vendor] = {}
        self.shelf: list[Shelved] = []
        self.by_prefix: dict[str, list[Shelved]] = {}
        self.problems: list[PackError] = []
        for root in self.roots:
            try:
                for folder in vendor_folders(root):
                    self._add_vendor(folder)
            except PackError as error:
                self.problems.append(error)

    def _add_vendor(self, folder: Path) -> None:
        key = folder.name.lower()
        known = self.vendors.get(key)
        if known:
            known.folders.insert(0, folder)
        vendor = self.vendors[key] = known or Vendor(key, [folder], folder / VENDOR_FILE)
        taken = {info.name.upper() for _, info in self._named(key)} if known else set()
        for path in sorted(folder.glob("*.toml")):
            if path.name == VENDOR_FILE:
                continue
            try:
                shelved = Shelved(vendor, path)
                if taken and shelved.info.name.upper() in taken:
                    raise Place(path, "name").error(f"{key} already has a series {shelved.info.name}")
            except PackError as error:
                self.problems.append(error)
                continue
            self.shelf.append(shelved)
            for prefix in shelved.prefixes:
                self.by_prefix.setdefault(prefix, []).append(shelved)

    def _named(self, vendor: str | None) -> Iterator[tuple[Shelved, SeriesInfo]]:
        """A file too broken to have a name is left out; lint reports it."""
        for shelved in self.shelf:
            if vendor in (None, shelved.vendor.key):
                try:
                    yield shelved, shelved.info
                except PackError:
                    continue

    @cached_property
    def vendor_names(self) -> dict[str, str]:
        """Every name of a vendor, in lower case, to its key."""
        names = {key: key for key in self.vendors}
        for key, vendor in self.vendors.items():
            try:
                names |= {name.casefold(): key for name in (vendor.about.name, *vendor.about.aliases)} | names
            except PackError:
                continue
        return names

    def vendor_key(self, name: str) -> str:
        key = name if name in self.vendors else self.vendor_names.get(name.strip().casefold())
        if key is None:
            known = listing(self.vendors, "and")
            raise ConfigurationError(f"There is no vendor {quoted(name)}; the packs have {known}.", "vendor")
        return key

    def infos(self, vendor: str | None = None) -> list[SeriesInfo]:
        return [info for _, info in self._named(None if vendor is None else self.vendor_key(vendor))]

    def sound_series(self, vendor: str | None = None) -> Iterator[Series]:
        """Every series that loads, loaded as it is asked for."""
        for shelved in self.shelf:
            if vendor in (None, shelved.vendor.key):
                try:
                    yield shelved.load()
                except PackError:
                    continue

    def series(self, vendor: str, name: str) -> Series:
        key, wanted = self.vendor_key(vendor), name.upper().replace("…", "...")
        for shelved, info in self._named(key):
            if info.name.upper() == wanted:
                return shelved.load()
        names = listing((info.name for info in self.infos(key)), "and", 200)
        raise ConfigurationError(f"There is no series {quoted(name)} of {key}; the pack has {names}.", "series")


def vendor_folders(root: Path) -> list[Path]:
    """`root` is a folder of vendor folders, or one vendor's folder."""
    try:
        if (root / VENDOR_FILE).is_file():
            return [root]
        folders = sorted(path for path in root.iterdir() if path.is_dir() and any(path.glob("*.toml")))
    except OSError as error:
        raise Place(root, "folder").error(f"cannot be read: {error.strerror}") from None
    if not folders:
        raise Place(root, "folder").error(f"holds no pack: no {VENDOR_FILE}, and no vendor folder with .toml files")
    return folders


_current: Library | None = None


def library() -> Library:
    global _current
    if _current is None:
        with _lock:
            if _current is None:
                extra = os.environ.get(PACKS_VARIABLE, "").split(os.pathsep)
                _current = Library([BUILT_IN, *(Path(folder) for folder in extra if folder)])
    return _current


def add_packs(folder: str | os.PathLike[str]) -> None:
    """Adds the vendor packs in `folder` for the rest of this process. Raises PackError if it holds none."""
    global _current
    root = Path(folder).resolve()
    vendor_folders(root)
    with _lock:
        if root not in library().roots:
            _current = Library([*library().roots, root])
