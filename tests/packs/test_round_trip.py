"""Draws from the packs themselves, so that a new series needs no new test."""

import re
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lark import Lark
from lark.exceptions import LarkError

import partcode
from partcode.catalogue.fields import is_blank
from partcode.codec.reader import reader_of
from partcode.codec.spelling import fold
from partcode.codec.writer import write
from tests.support import draw_code, draw_values, every_series, loaded

EXAMPLES = settings(max_examples=settings().max_examples // 8)
randoms = st.integers(0, 2**32).map(Random)


def respelt(code, random):
    def forms(char):
        wide = chr(ord(char) + 0xFEE0) if char.isascii() else char
        special = {"-": "–—‐−", "×": "xX"}.get(char, chr(0x2080 + int(char)) if char.isdigit() else "")
        return [char, char.lower(), wide, *special]

    def gaps(at):
        """A space inside a number would make it two, and a last X, Y or Z on its own may name an axis."""
        must_join = code[at : at + 2].isdigit() or code[at + 1 :] in ("X", "Y", "Z")
        return ["", "\u200b"] + ([] if must_join else ["", " ", "\xa0"])

    return "".join(random.choice(forms(char)) + random.choice(gaps(at)) for at, char in enumerate(code))


def essence(report):
    return report.code, report.verdict, report.configuration, [(f.rule, f.message) for f in report.findings]


@every_series
@EXAMPLES
@given(random=randoms)
def test_a_configuration_and_its_code_determine_each_other(info, random):
    """As each code reads back to its own values, no two configurations share one."""
    series = loaded(info)
    values = draw_values(series, random)
    code = write(series, values)
    report = partcode.validate(code, info.vendor)
    configuration = report.configuration
    assert report.verdict in ("valid", "consult")
    assert (configuration.series, configuration.choices, report.alternatives) == (info.name, values, ())
    assert partcode.encode(configuration) == partcode.encode(configuration.model_dump(mode="json")) == code
    assert essence(partcode.validate(respelt(code, random), info.vendor)) == essence(report)
    assert partcode.configure(info.vendor, info.name, configuration.choices).code == code

    unnamed = partcode.validate(code)
    assert configuration in (unnamed.configuration, *unnamed.alternatives)


@every_series
@EXAMPLES
@given(random=randoms)
def test_values_that_the_rules_refuse_are_written_faithfully_or_not_at_all(info, random):
    series = loaded(info)
    values = draw_values(series, random)
    for name in random.sample(list(values), 2):
        field = series.fields[name]
        values[name] = random.randint(1, 3000) if field.is_free else random.choice(list(field.meanings))
    try:
        code = partcode.encode({"vendor": info.vendor, "series": info.name, "form": values["form"], "choices": values})
    except partcode.ConfigurationError as error:
        assert error.field in series.fields
    else:
        reader = reader_of(series)
        readings = [*filter(None, [reader.whole(fold(code))]), *reader.partial(fold(code))]
        stated = [
            {name: v for name, v in each.items() if not is_blank(v)} for each in (values, *(r.values for r in readings))
        ]
        assert stated[0] in stated[1:]


@every_series
@EXAMPLES
@given(random=randoms)
def test_an_unfinished_code_reads_back_as_the_same_configuration(info, random):
    series = loaded(info)
    whole = {name: value for name, value in draw_values(series, random).items() if not is_blank(value)}
    kept = {name: value for name, value in whole.items() if name in ("form", "model") or random.random() < 0.6}
    state = partcode.configure(info.vendor, info.name, kept)
    if state.code is None and state.report.code:
        report = partcode.validate(state.report.code, info.vendor)
        # A symbol that only one rule asks for is no missing field of the layout, so its lack may be called invalid.
        assert report.verdict in ("incomplete", "invalid")
        assert (report.code, report.configuration.series) == (state.report.code, info.name)
        stated = {name: value for name, value in report.configuration.choices.items() if not is_blank(value)}
        assert stated | {"form": kept["form"]} == state.report.configuration.choices
        assert state.report.configuration.choices.items() >= kept.items()


def test_a_missing_field_is_marked_only_where_leaving_it_out_would_change_the_reading():
    choices = {"model": "HGW", "size": 25, "blocks": 2, "rail_length_mm": 1000}
    assert partcode.configure("hiwin", "HG", choices).report.code == "HGW25??2?1000"
    assert (
        partcode.configure("hiwin", "HG", choices | {"type": "C", "mounting": "C", "rail_holes": "R"}).report.code
        == "HGW25CC2R1000"
    )


@pytest.mark.parametrize(
    ("text", "code", "form"),
    [
        ("LWL12 rail", "LWL12R?", "rail"),
        ("MGN12H set", "MGN12H?R?", "set"),
        ("H25FN-1000L-2", "H25FN-1000L-2", "set"),
        ("?WSP????", "?WSP?", "set"),
    ],
)
def test_an_unfinished_code_keeps_its_form_and_fields(text, code, form):
    report = partcode.validate(text)
    assert (report.code, report.configuration.form) == (code, form)
    assert partcode.validate(code).configuration == report.configuration
    assert "start_mm" not in report.configuration.choices


def lark_parser(series):
    """Lark's own parser for the layouts, with the declared terminals filled from the series' symbols."""
    text = series.grammar.path.read_text("utf-8")
    for line in re.findall(r"^%declare (.*)$", text, re.MULTILINE):
        for terminal in line.split():
            rule = re.search(rf"^(\w+):.*\b{terminal}\b", text, re.MULTILINE)[1]
            symbols = [symbol for symbol in series.fields[rule].meanings if symbol] if rule in series.fields else []
            text += f"\n{terminal}: " + " | ".join(f'"{fold(symbol)}"' for symbol in symbols or ["@"])
    text = re.sub(r"^%declare .*$", "", text, flags=re.MULTILINE)
    text = re.sub(r'"[^"\s]+"', lambda literal: fold(literal[0]), text)
    return Lark(f"{text}\nstart: {' | '.join(series.file.forms.values())}\n", lexer="dynamic_complete")


@every_series
def test_the_compiled_matcher_agrees_with_lark(info):
    series, random = loaded(info), Random(1)
    parser = lark_parser(series)
    for _ in range(4):
        code = fold(draw_code(series, random))
        for _ in range(4):
            try:
                parser.parse(code)
                # A separator with nothing after it is the one thing that the matcher refuses and a grammar cannot.
                lark_reads = not code.endswith(("/", "+"))
            except LarkError:
                lark_reads = False
            assert (reader_of(series).whole(code) is not None) == lark_reads, code
            at = random.randrange(len(code))
            code = code[:at] + random.choice(["", random.choice(code)]) + code[at + random.randint(0, 1) :]
