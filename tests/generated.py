"""Files that are made from the packs and the code. `python -m tests.generated` writes them anew."""

import inspect
import re
from collections import Counter

import click
import pydantic

import partcode
from partcode.catalogue.library import library
from partcode.catalogue.models import listed_models
from partcode.cli import main
from partcode.rules.rulebook import rulebook_of
from partcode.web import create_app
from tests.support import FIXTURES, ROOT, loaded

SURFACE = FIXTURES / "public-surface.txt"


def coverage_page():
    lines = [
        "# Coverage",
        "",
        f"{len(partcode.series())} series. This page is generated from the packs by `python -m tests.generated`.",
        "*Models* counts the listed combinations of model, size and variant. *Lost* counts the table cells for which",
        "the catalogue has no reliable figure.",
    ]
    for key, vendor in library().vendors.items():
        lines += ["", f"## {vendor.about.name} (`{key}`)", "", f"{vendor.about.catalogue}, {vendor.about.edition}.", ""]
        lines += ["| series | product | forms | sizes | models | lost | example |", "|---|---|---|---|---|---|---|"]
        for series in map(loaded, partcode.series(key)):
            models = {str(model) for model in listed_models(series)}
            sizes = sorted({model.values["size"] for model in listed_models(series) if model.values.get("size")})
            cells = Counter(cell for table in series.tables for row in table.rows for cell in row.figures.values())
            row = [
                *(series.name, series.file.title, ", ".join(series.forms)),
                " to ".join(map(str, dict.fromkeys(sizes[:1] + sizes[-1:]))),
                *(len(models), cells[None] or "", f"`{series.file.examples[0]}`"),
            ]
            lines.append(f"| {' | '.join(map(str, row))} |")
    return "\n".join(lines) + "\n"


def _python_surface():
    for name, value in [
        *((name, getattr(partcode, name)) for name in partcode.__all__),
        ("web.create_app", create_app),
    ]:
        yield f"name {name}"
        if inspect.isfunction(value):
            for at, parameter in enumerate(inspect.signature(value).parameters.values(), 1):
                place = "" if parameter.kind is parameter.KEYWORD_ONLY else f" at {at}"
                default = "" if parameter.default is parameter.empty else f" = {parameter.default!r}"
                yield f"argument {name} {parameter.name}{place}{default}"
        elif inspect.isclass(value) and issubclass(value, pydantic.BaseModel):
            yield from (f"field {name}.{field}" for field in value.model_fields)
        elif inspect.isclass(value) and issubclass(value, str):
            yield from (f"value {name}.{member.name} {member}" for member in value)


def _command_surface():
    for name, command in [("", main), *((name, main.get_command(None, name)) for name in main.list_commands(None))]:
        yield f"command partcode {name}".strip()
        flags = (
            flag
            for option in command.params
            if isinstance(option, click.Option)
            for flag in option.opts + option.secondary_opts
        )
        yield from (" ".join(f"flag partcode {name} {flag}".split()) for flag in flags)


def _service_surface():
    description = create_app().openapi()
    for path, methods in description["paths"].items():
        for method, operation in methods.items():
            yield f"route {method.upper()} {path}"
            yield from (f"query {method.upper()} {path} {query['name']}" for query in operation.get("parameters", ()))
    for name in ("Codes", "Choices", "Health", "Encoded", "Split", "Equivalents", "CheckedRows"):
        yield from (f"json {name}.{field}" for field in description["components"]["schemas"][name]["properties"])


def _pack_surface():
    for series in map(loaded, partcode.series()):
        yield f"series {series.vendor.key} {series.name}"
        yield from (f"choice {series.vendor.key} {name}" for name in series.fields)
        yield from (f"rule {clause.origin.rule}" for clause in rulebook_of(series).index.clauses)


def _engine_rules():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "partcode").rglob("*.py"))
    return re.findall(r'"((?:input|code|syntax|pack|choice|match|order|life|phrase)\.[a-z-]+)"', source)


def public_surface():
    rules = (f"rule {rule}" for rule in _engine_rules() if rule != "pack.toml")
    return {*_python_surface(), *_command_surface(), *_service_surface(), *_pack_surface(), *rules}


GENERATED = {ROOT / "docs" / "coverage.md": coverage_page}

if __name__ == "__main__":
    for path, content in GENERATED.items():
        path.write_text(content(), "utf-8")
    # The surface only grows: what was once released stays in the file, so that its loss fails a test.
    released = set(SURFACE.read_text("utf-8").splitlines()) if SURFACE.exists() else set()
    SURFACE.write_text("".join(f"{line}\n" for line in sorted(released | public_surface())), "utf-8")
