from math import ceil

import pytest

import partcode


def shortest_closed(stroke, pleat_open, guide_plates):
    """IKO's formula as the catalogue prints it."""
    pleats = ceil(stroke / (pleat_open - 2))
    return 2 * pleats + 5 * guide_plates(pleats) + 10


@pytest.mark.parametrize(
    ("pattern", "pleat_open", "guide_plates"),
    [
        ("JEF15-{}/{}", 9, lambda pleats: ceil(pleats / 7) - 1),
        ("JRES85-{}/{}", 36, lambda pleats: ceil(pleats / 7) - 1),
        ("JHS25-{}/{}", 14, lambda pleats: pleats // 16 if pleats > 20 else 0),
        ("JHS55-{}/{}", 28, lambda pleats: pleats // 12 if pleats > 18 else 0),
        ("JRXS75-{}/{}B", 36, lambda pleats: pleats // 8),
    ],
)
def test_bellows_are_valid_at_the_formulas_length_and_invalid_under_it(pattern, pleat_open, guide_plates):
    for stroke in range(1, 2800, 37):
        least = shortest_closed(stroke, pleat_open, guide_plates)
        codes = [pattern.format(closed, closed + stroke) for closed in (least, least - 1)]
        assert [partcode.validate(code).verdict for code in codes] == ["valid", "invalid"], codes


@pytest.mark.parametrize(
    ("code", "verdict"),
    [
        ("JHS25", "incomplete"),
        ("JRXS35-210/1210", "incomplete"),
        ("JHS25-50/290B", "invalid"),
        ("JHS25-290/50", "invalid"),
        ("JRES100-100/500", "consult"),
        ("IKO MG10/CGL", "invalid"),
        ("LRT202520", "consult"),
        ("LRT252016S", "invalid"),
        ("R3", "incomplete"),
        ("R3-14", "consult"),
        ("B15", "incomplete"),
        ("V9-600H", "consult"),
        ("SC6-16", "valid"),
    ],
)
def test_an_accessory_with_no_vendor_named(code, verdict):
    assert partcode.validate(code).verdict == verdict


@pytest.mark.parametrize("text", ["NPT1/4", "A-M6F", "V10", "B-52"])
def test_other_things_with_the_same_letters_are_not_called_invalid(text):
    assert partcode.validate(text).verdict == "unrecognized"
