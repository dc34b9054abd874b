"""Runs the examples of a page of the manual."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from tests.support import FIXTURES

_BLOCK = re.compile(r"^(?:`([\w./-]+)`:\n\n)?```(\w+)\n(.*?)^```", re.MULTILINE | re.DOTALL)
_FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_examples(page, address="http://127.0.0.1:8000"):
    """In the current folder. A block under a file name is saved, `console` runs in a shell, `pycon` as a doctest."""
    shutil.copy(FIXTURES / "orders" / "clean.csv", "order.csv")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "COLUMNS": "100", "no_proxy": "127.0.0.1"}
    names, count = {}, 0
    for file, language, text in _BLOCK.findall(page.read_text("utf-8")):
        if file:
            Path(file).parent.mkdir(parents=True, exist_ok=True)
            Path(file).write_text(text, "utf-8")
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert doctest.DocTestRunner(optionflags=_FLAGS).run(examples, clear_globs=False).failed == 0
            names, count = examples.globs, count + 1
        elif language == "console":
            for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                command, _, expected = example.replace("http://127.0.0.1:8000", address).partition("\n")
                done = subprocess.run(
                    command, shell=True, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
                )
                assert doctest.OutputChecker().check_output(expected, done.stdout, _FLAGS), (
                    f"$ {command}\n{done.stdout}"
                )
                count += 1
    return count
