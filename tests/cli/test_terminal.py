"""Through a real pseudo-terminal."""

import os
import sys

import pexpect
import pytest

from tests.support import ACME, COMMAND

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no pseudo-terminals")


def terminal(*arguments, colour=False):
    environment = os.environ | {"NO_COLOR": "" if colour else "1", "PARTCODE_PACKS": str(ACME)}
    return pexpect.spawn(
        COMMAND[0], [*COMMAND[1:], *map(str, arguments)], env=environment, encoding="utf-8", timeout=60
    )


def answer(child, *pairs):
    """Answers each prompt, and gives what stood before the last one."""
    for prompt, reply in pairs:
        child.expect(rf"(?m)^{prompt}[^\n]*: $")
        child.sendline(reply)
    return child.before


def ending(child):
    printed = child.read()
    child.close()
    return printed, child.exitstatus


def test_a_code_is_built_from_nothing_with_a_way_back():
    child = terminal("configure")
    assert "long block" in answer(child, ("Maker", "acme"), ("Series", "ag"), ("form", "set"), ("model", "AG"))
    # Size is not asked of the long block, which has only one.
    assert "1 to 3" in answer(child, ("size", "<"), ("model", "agl"), ("blocks", "2"))
    assert "140 to 300" in answer(child, ("rail_length_mm", "100"))
    assert "cannot stand together" in answer(child, ("rail_length_mm", "160"))
    answer(child, ("preload", "T2"), ("accuracy", "P"), ("joints", "."))
    printed, status = ending(child)
    assert "AGL20C2-R160T2P   valid" in printed and status == 0


def test_an_existing_code_gives_the_defaults():
    child = terminal("configure", "--from", "AG10C2-R100")
    answer(child, ("form", ""), ("model", "."), ("accuracy", "H"))
    assert "AG10C2-R100H   valid" in ending(child)[0]


@pytest.mark.parametrize("stop", ["sendintr", "sendeof"])
def test_ctrl_c_and_end_of_input_leave_no_traceback(stop):
    child = terminal("configure", "iko", "LWE")
    child.expect("form.*: $")
    getattr(child, stop)()
    printed, status = ending(child)
    assert "Aborted" in printed and "Traceback" not in printed and status == 1


@pytest.mark.parametrize("colour", [True, False])
def test_colour_on_a_terminal_unless_no_color(colour):
    assert ("\x1b[" in ending(terminal("explain", "LWL12", colour=colour))[0]) == colour


def test_a_long_order_shows_progress(tmp_path):
    (tmp_path / "order.txt").write_text("WHGW25CCZAH\n" * 6000)
    printed, status = ending(terminal("check", tmp_path / "order.txt"))
    assert "Checking" in printed and "100%" in printed and status == 0
