# SPDX-License-Identifier: GPL-2.0-only
"""Shows the files in Documentation/ABI/, which have the kernel's format.

A line ".. abi-files" in a page stands for all of them.
"""

import re
import textwrap
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Protocol

MARK = ".. abi-files\n"
FOLDER = Path(__file__).resolve().parents[1] / "ABI"
FIELD = re.compile(r"^(What|Description):(.*(?:\n(?:[ \t].*)?$)*)", re.M)


class Sphinx(Protocol):
    def connect(self, event: str,
                handler: Callable[["Sphinx", str, list[str]], None]) -> int:
        ...


def _render(file: Path) -> Iterator[str]:
    yield f"{file.name}\n{'=' * len(file.name)}\n"
    names = []
    for field, text in FIELD.findall(file.read_text(encoding="utf-8")):
        if field == "What":
            names += [f"``{name}``" for name in text.split()]
            continue
        # The first line may follow the field's name, or stand under it.
        first, _, rest = text.partition("\n")
        body = f"{first.strip()}\n{textwrap.dedent(rest.expandtabs())}".strip()
        yield f"{', '.join(names)}\n{textwrap.indent(body, '    ')}\n"
        names = []


def _expand(app: Sphinx, page: str, source: list[str]) -> None:
    if MARK in source[0]:
        source[0] = source[0].replace(MARK, "\n".join(
            part for file in sorted(FOLDER.glob("*/*"))
            for part in _render(file)))


def setup(app: Sphinx) -> None:
    app.connect("source-read", _expand)
