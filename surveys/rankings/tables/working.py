"""Each step from the weights to the scores."""

from collections.abc import Sequence

from surveys.rankings.findings import Findings, Row
from surveys.rankings.tables.table import Column, Table


def working(findings: Findings) -> list[Table]:
    return [_step(findings, step) for step in findings.result["working"]]


def _step(findings: Findings, step: Row) -> Table:
    kind, *headings = step["columns"]
    names = {
        "Failure mode": findings.named,
        "Factor": findings.factor,
        "Group": lambda code: f"{code} {findings.groups[code]['name']}",
    }
    _codes, *values = zip(*step["rows"], strict=True)
    columns = [Column(heading, _places(column)) for heading, column in zip(headings, values, strict=True)]
    rows = [[names.get(kind, str)(code), *numbers] for code, *numbers in step["rows"]]
    return Table(step["caption"], [Column(kind), *columns], rows)


def _places(values: Sequence[float | None]) -> int:
    if all(isinstance(value, int) for value in values):
        return 0
    largest = max(abs(value or 0) for value in values)
    return 6 if 0 < largest < 0.01 else 4 if largest < 100 else 2
