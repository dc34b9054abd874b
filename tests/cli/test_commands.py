import json
import os
import subprocess
from pathlib import Path

import pytest

import partcode
from partcode.cli import main, serve
from tests.support import ACME, COMMAND


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("validate WHGW25CCZAH", 0, "valid"),
        ("validate WHGW25CCZAH LWE15C2R2200H", 3, "on request"),
        ("validate LWE15C2R2200H LWL12", 1, "incomplete"),
        ("validate --vendor nobody LWL12", 2, "no vendor 'nobody'"),
        ("explain LWE25C2R640T2HS2", 1, "  LWE25C2R640T2HS2\n             ^^ ^^\n"),
        ("explain LWH25C2R6000BH/A", 3, "the maker sets the joints"),
        ("series wodtop", 0, "WHG"),
        ("split ML9C2R160HS2", 0, "2 x ML9C1HS2"),
        ("split ML9C2R160H WHGW25CCZAH", 1, "not a set"),
        ("match ML9C1HS2 LWL9R160BHS1", 1, "interchange"),
        ("match ML9C1HS2", 2, "two codes"),
        ("equivalents HSR25A --to won", 0, "H25FN"),
        ("equivalents LM8UU", 1, "No printed table"),
        ("configure iko LWE size=25", 1, "model*"),
        ("configure --from LWE25C2R640H blocks=3 accuracy=", 0, "LWE25C3R640 "),
        ("configure iko LWE preload=T2 interchange=S1", 1, "cannot stand together"),
        ("configure iko", 2, "Name a vendor and a series"),
        ("configure iko LWE size", 2, "FIELD=VALUE"),
        ("encode missing.json", 2, "cannot be read"),
        ("encode {}", 2, "vendor"),
        ("--version", 0, "12th edition"),
    ],
)
def test_output_and_exit_status(run, line, status, words):
    result = run(*line.split())
    assert result.exit_code == status
    assert words in (result.output if "\n" in words else " ".join(result.output.split()))


@pytest.mark.parametrize(
    ("command", "stdin", "field"),
    [
        ("explain -", "LWL12", "segments"),
        ("validate -", "LWL12", "suggestions"),
        ("split -", "ML9C2R160HS2", "quantity"),
        ("match -", "ML9C1HS2\nLWL9R160BHS2", "verdict"),
        ("equivalents -", "HSR25A", "basis"),
        ("configure iko LWE", "", "fields"),
        ("series", "", "title"),
    ],
)
def test_jsonl_and_standard_input(run, command, stdin, field):
    lines = run(*command.split(), "--format", "jsonl", stdin=stdin).stdout.splitlines()
    assert lines and all(field in json.loads(line) for line in lines)


def test_a_report_encodes_back(run):
    reports = run("validate", "--format", "jsonl", "whgw 25 cc za h", "H35FNSS2G2-1000L20/20P-2").stdout
    assert run("encode", stdin=reports).stdout.split() == ["WHGW25CCZAH", "H35FNSS2G2-1000L-20/20P-2"]


@pytest.mark.parametrize("name", ["", *main.list_commands(None)])
def test_every_help_has_an_example(run, name):
    assert f"Example:\n    partcode {name}" in run(*name.split(), "--help").stdout


def test_users_text_cannot_steer_the_terminal(run):
    for command in ("explain", "validate", "split", "equivalents"):
        assert "\\x1b]0;x" in run(command, "\x1b]0;x\x07").output
    assert "\\x1b]0;x" in run("check", "-", stdin="LWL12\n" * 20 + "\x1b]0;x\n").stdout


def test_packs_come_by_option_or_environment(run):
    assert run("validate", "--packs", ACME, "AR1008").exit_code == run("lint", ACME).exit_code == 0
    environment = os.environ | {"PARTCODE_PACKS": str(ACME.parent)}
    assert subprocess.run([*COMMAND, "validate", "AR1008"], env=environment, capture_output=True).returncode == 0


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_it_prints_on_a_narrow_console_without_colour(encoding):
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    done = subprocess.run([*COMMAND, "explain", "S-ST16×50", "型番"], env=environment, capture_output=True)
    assert (done.returncode, done.stderr, b"\x1b" in done.stdout) == (1, b"", False)
    assert partcode.validate(done.stdout.split()[0].decode(encoding)).verdict == "valid"


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "order.txt").write_text("WHGW25CCZAH\n" * 5000)
    arguments = [*COMMAND, "check", tmp_path / "order.txt", "--format", "jsonl"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read().splitlines() == [b"Codes are in column A, from row 1."]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="There is no always-full device here.")
def test_a_full_disk_gets_one_line():
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "validate", "LWL12"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (done.returncode, done.stderr) == (2, "Error: Reading or writing failed: No space left on device.\n")


def test_a_folder_of_packs_that_cannot_be_used_is_named(tmp_path):
    environment = os.environ | {"PARTCODE_PACKS": str(tmp_path)}
    done = subprocess.run([*COMMAND, "validate", "WHGW25CCZAH"], env=environment, capture_output=True, text=True)
    assert done.returncode == 0 and f"Left out: {tmp_path}" in done.stderr


def test_serve_says_what_to_install(run, monkeypatch):
    monkeypatch.setattr(serve, "find_spec", lambda name: None)
    result = run("serve")
    assert result.exit_code == 2 and "partcode[web]" in result.stderr
