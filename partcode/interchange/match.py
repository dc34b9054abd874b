"""Whether a loose block runs on a loose rail."""

from partcode.catalogue.fields import FORM
from partcode.catalogue.profile import ProfileSource, as_profile
from partcode.codec.spelling import as_typed, fold
from partcode.interchange.offering import under_profile
from partcode.model.base import Number, Severity, Verdict, gravity
from partcode.model.report import Finding, Report
from partcode.model.words import listing
from partcode.rules.mating import mating_faults, overhang
from partcode.rules.messages import SEVERITY_ORDER, moved
from partcode.rules.verdict import examine

_ANOTHER_RAIL = ("match.series", "match.size")


def match(block: str, rail: str, vendor: str | None = None, profile: ProfileSource | None = None) -> Report:
    """Whether a loose block runs on a loose rail. `input` is the two texts joined by " + ", and spans count in it."""
    texts, joint = (block, rail), f"{block} + {rail}"
    offsets = (0, len(block) + 3)
    company = as_profile(profile)
    examined = [under_profile(examine(text, vendor), company) for text in texts]
    findings = [
        moved(f, offset) for (report, _), offset in zip(examined, offsets, strict=True) for f in report.findings
    ]
    verdicts = [report.verdict for report, _ in examined]
    readings = [judgement.reading for _, judgement in examined if judgement]
    if len(readings) == 2:
        forms = [reading.form for reading in readings]
        on_block, on_rail = (1, 0) if forms == ["rail", "block"] else (0, 1)
        if sorted(forms) == ["block", "rail"]:
            faults = list(mating_faults(readings[on_block], readings[on_rail]))
            is_its_rail = not any(f.severity is Severity.ERROR and f.rule in _ANOTHER_RAIL for f in faults)
            if is_its_rail and (too_short := overhang(readings[on_block], readings[on_rail])):
                faults.append(too_short)
                findings = [finding for finding in findings if not _repeats(finding, too_short)]
        else:
            kinds = listing((reading.series.fields[FORM].meaning(reading.form) for reading in readings), "and")
            wrong = f"Give one single block and one single rail; these are: {kinds}."
            faults = (
                []
                if Verdict.INCOMPLETE in verdicts
                else [Finding(rule="match.form", severity=Severity.ERROR, message=wrong)]
            )
        for fault in faults:
            name = fault.fields[0] if fault.fields else FORM
            spans = [as_typed(texts[at], fold(texts[at]), readings[at].span(name)) for at in (0, 1)]
            places = {"span": spans[0], "related": ((spans[1][0] + offsets[1], spans[1][1] + offsets[1]),)}
            findings.insert(0, fault.model_copy(update=places))
            verdicts.append(Verdict.INVALID if fault.severity is Severity.ERROR else Verdict.CONSULT)
    codes = [report.code for report, _ in examined if report.code]
    return Report(
        input=joint.encode("utf-8", "replace").decode(),
        code=" + ".join(codes) if len(codes) == 2 else None,
        verdict=max(verdicts, key=gravity),
        findings=tuple(findings),
    )


def _repeats(finding: Finding, too_short: Finding) -> bool:
    """Whether the rail's own finding also says that it is too short, and is no graver."""
    length, limit = too_short.details["value"], finding.details.get("limit")
    is_minimum = isinstance(length, Number) and isinstance(limit, Number) and length < limit
    is_graver = SEVERITY_ORDER[finding.severity] < SEVERITY_ORDER[too_short.severity]
    return finding.fields == too_short.fields and is_minimum and not is_graver
