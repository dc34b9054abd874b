"""The partcode command."""

from partcode.cli.group import main

__all__ = ["main"]
