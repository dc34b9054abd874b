import json
import pickle
import random

import pytest
from fastapi.testclient import TestClient

import partcode
from partcode.web import create_app

OFFER = {"format": 1, "offer": [{"vendor": "hiwin", "series": "HG", "size": [20, 25], "model": "HGW"}]}


def names(**needs):
    return [model.name for model in partcode.search(**needs)]


def test_flange_guides_of_a_size_come_from_every_maker():
    found = partcode.search("guide", 25, "flange")
    assert {model.vendor for model in found} == {"hiwin", "iko", "thk", "wodtop", "won"}
    assert {"HGW25CC", "LWET25", "SHS25C", "WHGW25CA", "H25FN"} <= {model.name for model in found}
    assert all(model.size == 25 and (model.specs.width_mm or 70) >= 70 for model in found)
    model = next(model for model in found if model.name == "HGW25CC")
    assert (model.series, model.model, model.status, model.specs.height_mm) == ("HG", "HGW", "available", 36)
    assert model.choices == {"model": "HGW", "size": 25, "type": "C", "mounting": "C"}
    assert {pickle.loads(pickle.dumps(model))} == {model}


def test_every_series_is_found_with_each_model_once_and_guides_first():
    found = partcode.search()
    assert {(model.vendor, model.series) for model in found} == {(i.vendor, i.name) for i in partcode.series()}
    assert len({(model.vendor, model.series, model.name) for model in found}) == len(found)
    guides = [model.size for model in found if model.kind == "guide"]
    assert [model.size for model in found[: len(guides)]] == sorted(guides)
    assert "HGR" not in {model.model for model in found}


def test_a_found_model_opens_in_the_configurator_and_explains_alike():
    for model in random.Random(1).sample(partcode.search(), 60):
        state = partcode.configure(model.vendor, model.series, model.choices)
        chosen = next(field for field in state.fields if field.name == "model")
        assert not state.conflicts, model.name
        assert next(option.status for option in chosen.values if option.value == model.model) == model.status
        assert partcode.explain(model.name, model.vendor).specs == model.specs, model.name


@pytest.mark.parametrize(
    ("needs", "inside", "outside"),
    [
        ({"kind": " Bushing", "size": 20, "shape": "FLANGE"}, "LMK20", "LM20"),
        ({"kind": "spline", "shape": "flange"}, "WSPF20", "WSP20"),
        ({"kind": "follower", "size": 10}, "NART10R", "NART10"),
        ({"size": 25, "shape": "side"}, "LWHY25", "LWHD25"),
        ({"size": 25, "vendor": "WON ST"}, "H25FN", "HGW25CC"),
        ({"size": 25, "max_height_mm": 36}, "HGL25CA", "HGH25CA"),
        ({"size": 25, "min_static_load_n": 69_070}, "HGW25HC", "HGW25CC"),
        ({"size": 25, "min_dynamic_load_n": 34_901}, "HGW25HC", "HGW25CC"),
        ({"size": 25, "rolling_element": "rollers"}, "RGW25CC", "HGW25CC"),
    ],
)
def test_conditions(needs, inside, outside):
    assert inside in names(**needs)
    assert outside not in names(**needs)


def test_dynamic_ratings_are_compared_for_50_km():
    found = {model.name: model for model in partcode.search(size=25, rolling_element="rollers")}
    for_100_km, for_50_km = found["RGW25CC"], found["MX25"]
    assert for_100_km.dynamic_load_50km_n == pytest.approx(for_100_km.specs.dynamic_load_n * 1.231, rel=1e-3)
    assert for_50_km.dynamic_load_50km_n == for_50_km.specs.dynamic_load_n
    assert "RGW25CC" in names(size=25, min_dynamic_load_n=for_100_km.specs.dynamic_load_n * 1.2)
    assert "RGW25CC" not in names(size=25, min_dynamic_load_n=for_100_km.specs.dynamic_load_n * 1.25)


@pytest.mark.parametrize(
    ("need", "figure"),
    [
        ({"min_dynamic_load_n": 0}, "dynamic_load_n"),
        ({"min_static_load_n": 0}, "static_load_n"),
        ({"max_height_mm": 9999}, "height_mm"),
        ({"rolling_element": "balls"}, "rolling_element"),
    ],
)
def test_an_unknown_figure_does_not_pass(need, figure):
    assert None in [getattr(model.specs, figure) for model in partcode.search(size=20)]
    assert all(getattr(model.specs, figure) for model in partcode.search(size=20, **need))
    assert names(size=20, **need)


def test_a_model_that_needs_the_makers_word_says_so():
    assert {model.status for model in partcode.search("spline") if model.series == "LSA"} == {"consult"}


def test_changing_the_choices_of_a_result_changes_no_later_one():
    partcode.search("guide", 25)[0].choices["size"] = 30
    assert partcode.search("guide", 25)[0].choices["size"] == 25


@pytest.mark.parametrize(
    ("needs", "words"),
    [
        ({"kind": "rail"}, "no kind 'rail'; choose guide, spline, "),
        ({"shape": "round"}, "no shape 'round'; choose flange, square, "),
        ({"rolling_element": "needles"}, "balls or rollers"),
        ({"vendor": "nobody"}, "no vendor 'nobody'"),
        ({"size": "25"}, "size must be a number"),
        ({"max_height_mm": float("nan")}, "max_height_mm must be a number"),
        ({"min_static_load_n": -1}, "from 0 up"),
    ],
)
def test_a_senseless_condition_is_an_error(needs, words):
    with pytest.raises(partcode.ConfigurationError, match=words) as caught:
        partcode.search(**needs)
    assert [caught.value.field] == [*needs]


def test_a_profile_keeps_the_search_inside_its_offer():
    assert {(model.model, model.size) for model in partcode.search(profile=OFFER)} == {("HGW", 20), ("HGW", 25)}


def test_a_users_pack_without_kinds_is_found_and_a_broken_series_left_out(edited_acme):
    partcode.add_packs(edited_acme("ar.toml", "[fields]", "[fields"))
    assert {(model.series, model.shape) for model in partcode.search("other")} == {("AG", None)}


def test_the_command(run):
    table = run("search", "--size", 25, "--vendor", "hiwin", "--shape", "flange", "--min-dynamic-load", 34_900)
    rows = [line.split() for line in table.stdout.splitlines()]
    assert ["hiwin", "HG", "HGW25CC", "flange", "25", "36", "70", "84", "34900", "52820"] in rows
    assert "restated for 50 km" in table.stderr
    lines = run("search", "--kind", "shaft", "--size", 20, "--format", "jsonl").stdout.splitlines()
    assert [json.loads(line)["name"] for line in lines] == names(kind="shaft", size=20) != []
    nothing, wrong = run("search", "--size", 26, "--kind", "guide"), run("search", "--kind", "rail")
    assert (nothing.exit_code, nothing.stdout, wrong.exit_code) == (1, "", 2)
    assert "choose guide" in wrong.stderr


def test_the_routes():
    client = TestClient(create_app())
    answer = client.get("/v1/search?kind=guide&size=25&shape=flange&vendor=&limit=3")
    found = partcode.search("guide", 25, "flange")
    assert answer.json() == [model.model_dump(mode="json") for model in found[:3]]
    assert answer.headers["X-Total-Count"] == str(len(found))
    for field, value in {"kind": "rail", "shape": "round", "size": "nan", "limit": -1, "vendor": "nobody"}.items():
        refused = client.get("/v1/search", params={field: value})
        assert (refused.status_code, refused.json()["detail"][0]["loc"]) == (422, ["query", field])
    kinds = client.get("/v1/kinds").json()
    assert [kind["name"] for kind in kinds] == list(dict.fromkeys(model.kind for model in partcode.search()))


def test_the_routes_keep_to_the_servers_profile():
    client = TestClient(create_app(profile=OFFER))
    assert {model["model"] for model in client.get("/v1/search").json()} == {"HGW"}
    [kind] = client.get("/v1/kinds").json()
    assert (kind["name"], kind["sizes"], [shape["name"] for shape in kind["shapes"]]) == ("guide", [20, 25], ["flange"])
