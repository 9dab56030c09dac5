# SPDX-License-Identifier: GPL-2.0-only
"""A table of figures, each beside its limit, for the terminal and the page."""

from collections.abc import Iterator

Figures = dict[str, float]


def number(value: float) -> str:
    """Whole numbers in full, others to three significant digits."""
    if value == int(value) or abs(value) >= 100:
        return f"{value:.0f}"
    return f"{value:#.3g}".rstrip(".")


class Table:
    def __init__(self, name: str, *headings: str) -> None:
        self.name = name
        self.headings = headings
        self.rows: list[list[str]] = []
        self.verdicts: list[tuple[str, bool]] = []

    def add(self, label: str, *cells: str | float) -> None:
        row = [label, *(cell if isinstance(cell, str) else number(cell)
                        for cell in cells)]
        self.rows.append(row + [""] * (len(self.headings) - len(row)))

    def judge(self, label: str, *cells: str | float, figure: float,
              limit: float) -> None:
        """Add a row whose last cell is the limit on the figure."""
        met = figure <= limit
        self.add(label, *cells, f"{limit:g}{'' if met else ', MISSED'}")
        self.verdicts.append(
            (f"{self.name}: {label}: {number(figure)}, limit {limit:g}", met))

    def lines(self) -> Iterator[str]:
        """As a simple table of reStructuredText."""
        widths = [max(map(len, column))
                  for column in zip(self.headings, *self.rows)]
        rule = ["=" * width for width in widths]
        for row in (rule, self.headings, rule, *self.rows, rule):
            yield "  ".join(map(str.ljust, row, widths)).rstrip()
