"""Tells the screws and motors of a mixed list, which may be summed up, from text that a buyer should look at."""

from partcode.catalogue.library import library
from partcode.codec.spelling import fold
from partcode.model.report import Report
from partcode.orders import words
from partcode.orders.cell_codes import code_shape_in, looks_like_a_model
from partcode.orders.nouns import Named, named_by
from partcode.rules.converted_cells import converted_to
from partcode.rules.resolve import books_for


def may_be_a_guide(report: Report, description: str) -> bool:
    """For a text that no pack reads."""
    text, finding = report.input, report.findings[0]
    if finding.rule == "phrase.accessory":
        return False
    if finding.rule != "code.unknown" or words.PLACEHOLDER.begin(text) or code_shape_in(text.upper()):
        return True
    named = {named_by(text), named_by(description)}
    if Named.MOTION_PART in named:
        return True
    is_near_a_code = " " not in text.strip() and bool(books_for(library(), fold(text), None))
    return (looks_like_a_model(text) or is_near_a_code or bool(converted_to(text))) and Named.OTHER_PART not in named


def is_named_like_other_things(description: str, is_among_other_parts: bool) -> bool:
    """For a name as short as `LM35` or `M5`: whether its row or its list suggests that it is no motion part."""
    named = named_by(description)
    return named is Named.OTHER_PART or (named is Named.NOTHING and is_among_other_parts)
