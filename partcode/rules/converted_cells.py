"""What a spreadsheet makes of a cell that it takes for a number or a date."""

import re

_SCIENTIFIC = r"-?\d(?:[.,]\d+)?E[+-]\d{2,3}"
_MONTH = r"(?:JAN|FEB|M[AÄ]R|MRZ|APR|MA[YI]|JUN|JUL|AUG|SEPT?|O[CK]T|NOV|DE[CZ])\.?"
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_YEAR = r"(?:(?:19|20)\d\d)"
_DATES = (
    rf"{_YEAR}([-/.]){_DAY}\1{_DAY}",
    rf"{_DAY}([-/.]){_DAY}\2(?:{_YEAR}|\d\d)",
    rf"{_DAY}[-./ ] ?{_MONTH}(?:[-/ ](?:{_YEAR}|\d\d))?",
    rf"{_MONTH}[- ](?:{_YEAR}|\d\d?)",
    rf"(?:{_YEAR}年)?{_DAY}月{_DAY}日",
)
_DATE = rf"(?:{'|'.join(_DATES)})(?:[ T]\d\d?:\d\d(?::\d\d)?)?"


def converted_to(text: str) -> str | None:
    """The patterns are compiled on first use, since a cold start on a code needs none of them."""
    cell = text.strip().upper()
    if re.fullmatch(_SCIENTIFIC, cell):
        return "a number in scientific notation"
    return "a date" if re.fullmatch(_DATE, cell) else None
