"""Files that are made from the packs and the code. `python -m tests.generated` writes them anew."""

import inspect
import re
from collections import Counter, defaultdict

import click
import pydantic

import partcode
from partcode.catalogue.library import library
from partcode.catalogue.models import listed_models
from partcode.cli import main
from partcode.rules.messages import details_of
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


def _detail_keys(series):
    """Each catalogue rule with the keys that its findings can have. One clause of each build stands for the others."""
    numbers = {name: 1 for name, field in series.fields.items() if field.is_number}
    alike = {
        (c.origin.rule, c.origin.severity, c.role, type(c.check), c.allowed is None, c.blamed[:1]): c
        for c in rulebook_of(series).index.clauses
    }
    for clause in alike.values():
        yield clause.origin.rule, details_of(series, clause, numbers).keys() if clause.blamed else ()


def rule_ids_page():
    lines = [
        "# The catalogues' rule ids",
        "",
        "Each id stands beside the keys that [its findings' `details`](findings.md) can have. This page is generated",
        "from the packs by `python -m tests.generated`.",
    ]
    for vendor in library().vendors:
        keys, groups = defaultdict(set), defaultdict(list)
        for series in map(loaded, partcode.series(vendor)):
            for rule, found in _detail_keys(series):
                keys[rule].update(found)
        for rule in sorted(rule for rule in keys if rule.startswith(f"{vendor}.")):
            named = (f"`{key}`" for key in ("field", "value", "allowed", "limit") if key in keys[rule])
            groups[", ".join(named) or "None"].append(f"`{rule}`")
        lines += ["", f"## {library().vendors[vendor].about.name}", "", "| ids | keys |", "|---|---|"]
        lines += [f"| {', '.join(rules)} | {named} |" for named, rules in sorted(groups.items())]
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
    for name, schema in description["components"]["schemas"].items():
        if name not in (*partcode.__all__, "HTTPValidationError", "ValidationError"):
            yield from (f"json {name}.{field}" for field in schema.get("properties", ()))


def _pack_surface():
    for series in map(loaded, partcode.series()):
        yield f"series {series.vendor.key} {series.name}"
        yield from (f"choice {series.vendor.key} {name}" for name in series.fields)
        yield from (f"rule {clause.origin.rule}" for clause in rulebook_of(series).index.clauses)


def engine_rules():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "partcode").rglob("*.py"))
    found = re.findall(r'"((?:input|code|syntax|pack|choice|match|order|phrase|profile|life)\.[a-z-]+)"', source)
    # The one is a file's name, and the other becomes an error before a user sees it.
    return set(found) - {"pack.toml", "life.overlap"}


def public_surface():
    rules = (f"rule {rule}" for rule in engine_rules())
    return {*_python_surface(), *_command_surface(), *_service_surface(), *_pack_surface(), *rules}


GENERATED = {ROOT / "docs" / "coverage.md": coverage_page, ROOT / "docs" / "rule-ids.md": rule_ids_page}

if __name__ == "__main__":
    for path, content in GENERATED.items():
        path.write_text(content(), "utf-8")
    # The surface only grows: what was once released stays in the file, so that its loss fails a test.
    released = set(SURFACE.read_text("utf-8").splitlines()) if SURFACE.exists() else set()
    SURFACE.write_text("".join(f"{line}\n" for line in sorted(released | public_surface())), "utf-8")
