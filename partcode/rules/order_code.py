"""String fields for users' own pydantic models."""

from functools import partial
from typing import Annotated

from pydantic import AfterValidator
from pydantic_core import PydanticCustomError

from partcode.model.base import ORDERABLE, Severity, Verdict
from partcode.model.errors import CodeError
from partcode.rules.verdict import examine


def _orderable(text: str, accepted: tuple[Verdict, ...]) -> str:
    report = examine(text, as_phrase=False)[0]
    if report.verdict in accepted and report.code is not None:
        return report.code
    faults = [finding for finding in report.findings if finding.severity is not Severity.NOTE]
    error = CodeError(f"{report.verdict}: {' '.join(fault.message for fault in faults)}", faults[0].span or (0, 0))
    findings = [finding.model_dump(mode="json") for finding in report.findings]
    # The type, the wording and `error` are those that pydantic gives a ValueError. It fills the keys in order.
    context = {"verdict": report.verdict.value, "findings": findings, "error": error}
    raise PydanticCustomError("value_error", "Value error, {error}", context)


OrderCode = Annotated[str, AfterValidator(partial(_orderable, accepted=(Verdict.VALID,)))]
"""Accepts a `valid` code and stores its canonical form. Every other verdict, `consult` too, is a validation error."""

OrderCodeOrConsult = Annotated[str, AfterValidator(partial(_orderable, accepted=ORDERABLE))]
"""Like `OrderCode`, but it also accepts a code that needs the maker's word."""
