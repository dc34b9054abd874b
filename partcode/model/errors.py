"""Every exception that partcode raises on purpose. All are ValueErrors, and all pickle."""

from partcode.model.base import Span


class CodeError(ValueError):
    """A code cannot be read or used. `span` is the place in the text as typed."""

    def __init__(self, message: str, span: Span = (0, 0)) -> None:
        super().__init__(message)
        self.span = span


class ConfigurationError(CodeError):
    """A configuration cannot be written or looked up. `field` names the cause."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class AxisError(ValueError):
    """An axis is wrong, or a guide's blocks do not fit on it. `field` is the key, such as `masses[1].kg`."""

    def __init__(self, message: str, field: str = "") -> None:
        super().__init__(message)
        self.field = field


class _EntryError(ValueError):
    def __init__(self, file: str, entry: str, problem: str) -> None:
        super().__init__(file, entry, problem)
        self.file, self.entry, self.problem = file, entry, problem

    def __str__(self) -> str:
        return f"{self.file}: {self.entry}: {self.problem}"


class PackError(_EntryError):
    """A vendor pack is broken at one entry of one file."""


class ProfileError(_EntryError):
    """A profile is wrong. `entry` is the key, and `problem` the cause."""


class OrderFileError(ValueError):
    """An order file cannot be read or written."""
