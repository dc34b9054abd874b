import pytest

import partcode


def test_a_printed_table_works_in_both_directions_and_passes_on_its_doubts(acme):
    sure, doubtful = partcode.equivalents("AG20C1-R120H")
    assert (sure.vendor, sure.code, sure.verdict, sure.basis) == ("zenith", "ZN20A", None, "Acme catalogue, Table 11")
    assert "prints this name twice" in doubtful.differences[0]
    assert [other.code for other in partcode.equivalents("ZN20A")] == ["AG20"]


def test_count_length_and_grades_carry_over_and_differences_are_listed():
    first = partcode.equivalents("H25FNSS2G1-1000LH", to="hiwin")[0]
    configuration = partcode.parse(first.code)
    assert (configuration.model, configuration.size, configuration.blocks) == ("HGW", 25, 2)
    assert (configuration.rail_length_mm, configuration.choices["accuracy"], first.verdict) == (1000, "H", "valid")
    assert any(difference.startswith("Dynamic load") for difference in first.differences)
    assert "one maker's block does not run on another's rail" in first.differences[-1]


def test_equal_mounting_dimensions_are_a_basis():
    first = partcode.equivalents("WHGW25CCZAH", to="hiwin")[0]
    assert (first.code, first.basis[:12]) == ("HGW25CCZAH", "equal height")


def test_a_short_block_is_no_equivalent_of_a_standard_one():
    assert {partcode.parse(other.code).model for other in partcode.equivalents("M9NUU2-275L", "iko")} <= {
        "LWL",
        "ML",
        "MLV",
    }


def test_a_model_of_a_maker_with_no_pack_is_accepted():
    assert ("won", "H25FN") in [(other.vendor, other.code) for other in partcode.equivalents("hsr 25 a")]


@pytest.mark.parametrize(
    ("text", "to", "why"),
    [("HGR25R1600H", None, "rail alone"), ("nonsense", None, "No known"), ("HSR25A", "x", "no maker")],
)
def test_what_cannot_be_looked_up_says_why(text, to, why):
    with pytest.raises(partcode.CodeError, match=why):
        partcode.equivalents(text, to)
