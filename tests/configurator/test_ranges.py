import json

import pytest

import partcode
from partcode.catalogue import library
from partcode.configurator.search.solver import complete
from partcode.configurator.search.space import space_of


def ranges(vendor, series, name, **choices):
    field = next(field for field in partcode.configure(vendor, series, choices).fields if field.name == name)
    return {(run.min, run.max): (run.status, run.reason) for run in field.ranges}


def test_a_range_that_needs_a_joint_says_so():
    found = ranges("iko", "LWE", "rail_length_mm", size=25, form="set", model="LWE", blocks=2)
    assert list(found) == [(166, 2980), (2981, 4000), (4001, 99999)]
    assert found[166, 2980] == ("available", None)
    assert found[2981, 4000] == ("consult", "Over the standard maximum.")
    assert found[4001, 99999][1].startswith("Needs rail joints A (butt-jointed from pieces). No limit is printed")


def test_an_available_range_may_need_an_option_until_it_is_chosen():
    assert ranges("iko", "LWH", "rail_length_mm", size=25)[3001, 8700][1].startswith("Needs rail joints A")
    assert not any(
        "Needs" in str(about) for about in ranges("iko", "LWH", "rail_length_mm", size=25, joints="A").values()
    )


def test_each_stretch_on_request_has_its_own_reason():
    found = ranges("iko", "LWE", "start_mm", size=25, form="set", rail_length_mm=640)
    assert {stretch: reason and reason.partition(".")[0] for stretch, (_, reason) in found.items()} == {
        (0.1, 8.9): "Under the standard minimum",
        (9, 31): None,
        (31.1, 38.9): "Off the standard hole pattern",
        (39, 639.9): "Over the standard maximum",
    }


def test_a_doubt_that_another_choice_would_remove_is_no_reason():
    assert ranges("won", "R", "blocks", size=45)[27, 683] == ("consult", None)


def test_the_command_gives_the_reasons(run):
    assert "rail_length_mm 4001 to 99999: Needs rail joints A" in run("configure", "iko", "LWE", "size=25").output
    state = json.loads(run("configure", "iko", "LWE", "size=25", "--format", "jsonl").output)
    length = next(field for field in state["fields"] if field["name"] == "rail_length_mm")
    assert "butt-jointed" in length["ranges"][-1]["reason"]


@pytest.mark.parametrize("near", [1, 35, 80, 110, 400])
def test_two_checks_on_one_pair_of_open_numbers_still_give_a_code(edited_acme, near):
    """Blocks of 30 mm must fit, and leave little over: no count suits a rail of 35 mm or of 80."""
    crowded = (
        'id = "crowded"\nkind = "fit"\nfield = "blocks"\ncount = "rail_length_mm"\neach = 0.03\nsource = "Table 1"'
    )
    folder = edited_acme("ag.toml", "[[rules]]", f"[[rules]]\n{crowded}\n\n[[rules]]")
    series = library.Library([folder]).series("acme", "AG")
    values = complete(space_of(series), {"form": "set", "size": 10}, True, {"rail_length_mm": near, "blocks": near % 4})
    assert 30 * values["blocks"] <= values["rail_length_mm"] <= values["blocks"] / 0.03
