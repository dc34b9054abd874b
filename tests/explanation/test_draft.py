import partcode
from partcode.explanation.draft import draft_of, explain_state


def test_each_open_field_has_a_named_placeholder_and_known_figures_are_kept():
    state = partcode.configure("iko", "LWE", {"form": "set", "model": "LWE", "size": 25, "accuracy": "H"})
    assert draft_of(state) == ("LWE25C?R?H", ("blocks", "rail length"))
    assert explain_state(state).specs.height_mm == 33


def test_a_figure_that_an_open_field_decides_is_not_shown():
    specs = explain_state(partcode.configure("hiwin", "HG", {"model": "HGW", "size": 25})).specs
    assert (specs.width_mm, specs.block_length_mm, specs.dynamic_load_n) == (70, None, None)


def test_every_series_has_a_draft_before_anything_is_chosen():
    for info in partcode.series():
        state = partcode.configure(info.vendor, info.name)
        code, open_fields = draft_of(state)
        assert code
        assert code.count("?") == len(open_fields), code
        assert explain_state(state).report == state.report
