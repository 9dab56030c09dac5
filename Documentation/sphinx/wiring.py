# SPDX-License-Identifier: GPL-2.0-only
"""Draws the tables of wiring.rst. Run it after changing one of them.

Tests compare the tables with the overlays, and the drawings with the tables.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[1]

# The Pi's header from pin 1: a GPIO's number, or a supply.
HEADER = dict(enumerate("""
    3.3V 5V 2 5V 3 GND 4 14 GND 15 17 18 27 GND 22 23 3.3V 24 10 GND
    9 25 11 8 GND 7 0 1 5 GND 6 12 13 GND 19 16 26 20 GND 21""".split(), 1))

PITCH, TOP, LANE = 26, 70, 13
MODULE_X, LANES_X, HEADER_X, WIDTH = 130, 305, 590, 760
RED, BLACK, GREY = "#d01c1c", "#111", "#999"
COLOURS = ("#0072b2", "#e69f00", "#009e73", "#a349a4", "#8c564b", "#17a2b8")


@dataclass(frozen=True)
class Pin:
    number: int
    signal: str
    goes_to: str
    header: int | None


def modules() -> dict[tuple[str, str], list[Pin]]:
    """Each module's title and drawing, and the rows of its table."""
    page = (MANUAL / "wiring.rst").read_text(encoding="utf-8")
    return {
        (title, image): [
            Pin(int(number), signal, goes_to, int(header) if header else None)
            for number, signal, goes_to, header in re.findall(
                r"^(\d+) +(\S+) +(\S+(?: \S+)*) *(\d*)$", table, re.M)]
        for title, image, table in re.findall(
            r"^([^\n]+)\n-{4,}\n.*?image:: (\S+).*?^(1 .*?)^=", page,
            re.M | re.S)}


def _text(x: float, y: float, words: object, anchor: str = "middle",
          colour: str = BLACK, style: str = "") -> str:
    return (f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}" '
            f'fill="{colour}"{style}>{words}</text>')


def _place(header: int) -> tuple[int, int]:
    row, column = divmod(header - 1, 2)
    return HEADER_X + column * PITCH, TOP + row * PITCH


def _colour(pin: Pin) -> str:
    return {"5 V": RED, "ground": BLACK}.get(
        pin.goes_to, COLOURS[pin.number % len(COLOURS)])


def _wire(pin: Pin, y: int, lane: int) -> Iterator[str]:
    assert pin.header
    end_x, end_y = _place(pin.header)
    # The far column is reached between two pins of the near one.
    path = (f"M{MODULE_X} {y}H{lane}" + (
        f"V{end_y}H{end_x}" if end_x == HEADER_X
        else f"V{end_y - PITCH // 2}H{end_x - PITCH // 2}L{end_x} {end_y}"))
    for colour, width in (("#fff", 6), (_colour(pin), 2.5)):
        yield (f'<path d="{path}" fill="none" stroke="{colour}" '
               f'stroke-width="{width}"/>')
    yield _text(MODULE_X + 16, y - 9, f"{pin.goes_to}, pin {pin.header}",
                "start", _colour(pin))


def _pad(x: int, y: int, number: int, colour: str | None) -> Iterator[str]:
    # Pin 1 has the square pad, as on the boards.
    yield (f'<rect x="{x - 9}" y="{y - 9}" width="18" height="18" '
           f'rx="{1 if number == 1 else 9}" fill="{colour or "#fff"}" '
           f'stroke="{colour or GREY}"/>')
    yield _text(x, y, number, colour="#fff" if colour else "#555",
                style=' font-size="10"')


def _parts(title: str, pins: list[Pin]) -> Iterator[str]:
    bold = ' font-weight="bold" font-size="14"'
    yield _text(20, 26, title, "start", style=bold)
    yield _text(HEADER_X + PITCH / 2, 26, "Raspberry Pi, from above",
                style=bold)
    yield (f'<rect x="50" y="{TOP - 13}" width="{MODULE_X - 34}" '
           f'height="{(len(pins) + 0.5) * PITCH}" rx="6" fill="#dcedc8"/>')

    # A quarter of a pitch keeps these rows off the lines to the header.
    rows = {pin: TOP + (pin.number - 1) * PITCH + PITCH // 4 for pin in pins}
    wired = [pin for pin in pins if pin.header]
    for lane, pin in enumerate(wired):
        yield from _wire(pin, rows[pin], LANES_X + (len(wired) - lane) * LANE)
    for pin, y in rows.items():
        yield from _pad(MODULE_X, y, pin.number,
                        _colour(pin) if pin.header else None)
        yield _text(MODULE_X - 16, y, pin.signal, "end")
        if not pin.header:
            danger = pin.goes_to.startswith("negative")
            yield _text(MODULE_X + 22, y, pin.goes_to, "start",
                        RED if danger else "#555",
                        ' font-weight="bold"' if danger else "")

    used = {pin.header: pin for pin in wired}
    for number in HEADER:
        x, y = _place(number)
        user = used.get(number)
        yield from _pad(x, y, number, _colour(user) if user else None)
        if user:
            yield _text(HEADER_X + PITCH + (62 if x == HEADER_X else 112), y,
                        user.signal, "end", _colour(user))


def draw(title: str, pins: list[Pin]) -> str:
    height = TOP + max(len(pins), len(HEADER) // 2) * PITCH + 12
    return "\n".join((
        "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" '
        f'height="{height}" viewBox="0 0 {WIDTH} {height}" '
        'font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="#fff"/>',
        *_parts(title, pins), "</svg>\n"))


def main() -> None:
    for (title, image), pins in modules().items():
        (MANUAL / image).write_text(draw(title, pins), encoding="utf-8")


if __name__ == "__main__":
    main()
