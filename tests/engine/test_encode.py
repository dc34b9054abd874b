import pickle

import pydantic
import pytest

import partcode

pytestmark = pytest.mark.usefixtures("acme")


def saved(**choices):
    plain = {"model": "AG", "size": 10, "blocks": 2, "rail_length_mm": 100, "accuracy": "H"}
    return {"vendor": "acme", "series": "AG", "form": "set", "choices": plain | choices}


def test_the_json_form_encodes():
    assert partcode.encode(saved(seal="u", start_mm="10")) == "AG10C2-R100H/E10U"
    assert partcode.parse("AG10C2R100H").model_dump(mode="json")["format"] == 1


@pytest.mark.parametrize(
    ("configuration", "field"),
    [
        (saved(colour="red"), "colour"),
        (saved(seal="Q"), "seal"),
        (saved(blocks=1.5), "blocks"),
        (saved(blocks=0), "blocks"),
        (saved(blocks=True), "blocks"),
        (saved(rail_length_mm=10**5000), "rail_length_mm"),
        (saved(model=""), "model"),
        (saved() | {"size": 20}, "size"),
        (saved() | {"format": 2}, "format"),
        (saved() | {"series": "XX"}, "series"),
        (saved() | {"vendor": "nobody"}, "vendor"),
        (saved() | {"form": "rail"}, "blocks"),
    ],
)
def test_encode_refuses_what_it_cannot_write_and_names_the_field(configuration, field):
    with pytest.raises(partcode.ConfigurationError, match=field) as caught:
        partcode.encode(configuration)
    assert caught.value.field == field


def test_parse_reads_the_shape_without_the_rules():
    assert partcode.parse("AG15C9-R5H").size == 15


def test_a_code_error_has_a_span_and_pickles():
    with pytest.raises(ValueError, match="cannot follow") as caught:
        partcode.parse("AG10C1-R100X")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.span, str(copy)) == (partcode.CodeError, (11, 12), str(caught.value))


def test_order_code_takes_only_valid_codes_and_stores_the_canonical_form():
    adapter = pydantic.TypeAdapter(partcode.OrderCode)
    assert adapter.validate_python("ag10 c2 r100 h") == "AG10C2-R100H"
    for code, verdict in [("AG10", "incomplete"), ("AG10C1-R130H", "consult"), ("", "unrecognized")]:
        with pytest.raises(pydantic.ValidationError, match=verdict):
            adapter.validate_python(code)
