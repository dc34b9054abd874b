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


class PackError(ValueError):
    """A vendor pack is broken at one entry of one file."""

    def __init__(self, file: str, entry: str, problem: str) -> None:
        super().__init__(file, entry, problem)
        self.file, self.entry, self.problem = file, entry, problem

    def __str__(self) -> str:
        return f"{self.file}: {self.entry}: {self.problem}"


class OrderFileError(ValueError):
    """An order file cannot be read or written."""
