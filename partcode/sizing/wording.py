"""Figures and findings as sizing words them."""

from partcode.model.base import Severity, Value
from partcode.model.details import Details
from partcode.model.report import Finding


def figure(value: float) -> str:
    """As exact as the method is: three digits, and whole numbers from there."""
    return f"{value:,.0f}" if 100 <= value < 1e12 else f"{value:.3g}"


def finding(
    rule: str, message: str, severity: Severity = Severity.NOTE, source: str | None = None, **details: Value
) -> Finding:
    return Finding(rule=rule, severity=severity, message=message, source=source, details=Details(**details))
