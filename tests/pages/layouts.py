"""Pages on a phone, on a desktop and on paper."""

import re
import zlib
from collections.abc import Sequence

from questions import LOADS, VALLEY
from reader import DESKTOP, PHONE, TRIP, Reader, check

FINGER_PIXELS = 44

# What is cut off by its own box or by the window's sides.
CLIPPED = """[...document.querySelectorAll("h1, .lead p, dd, #choice, #caption, #ways, .rows table, th, td, button")]
    .filter((each) => each.checkVisibility() && each.getBoundingClientRect().width > 0)
    .filter((each) => {
        const { left, right } = each.getBoundingClientRect();
        const panel = (each.closest("section") ?? document.body).getBoundingClientRect();
        const overflows = each.scrollHeight > each.clientHeight + 2 || each.scrollWidth > each.clientWidth + 2;
        return overflows || left < panel.left || right > Math.min(panel.right, innerWidth) + 1;
    })
    .map((each) => each.outerHTML.slice(0, 100))"""

TINY = f"""[...document.querySelectorAll("button, select, input")]
    .filter((each) => each.checkVisibility())
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < {FINGER_PIXELS})
    .map((each) => each.outerHTML)"""


def long_table(reader: Reader) -> list[str]:
    """The ranking of a ring of 150 links with long names."""
    rows: list[list[object]] = [[f"Station {i}", f"Station {(i + 1) % 150}", 1 + i % 7] for i in range(150)]
    return ["critical", reader.program.table("ring.csv", ["from", "to", "km"], *rows), "--undirected"]


@check(DESKTOP, PHONE)
def nothing_is_cut_and_the_choice_is_in_view(reader: Reader) -> None:
    for arguments in (["route", *TRIP], VALLEY, LOADS, long_table(reader)):
        reader.open(*arguments)
        assert reader.sees("h1") and (arguments[0] == "route" or not reader.texts("#back, #clear"))
        reader.click("tbody tr:nth-child(3)")
        assert reader.sees("#caption") and reader.sees("#map"), arguments
        assert not (clipped := reader.browser.value(CLIPPED)), clipped
        assert not (tiny := reader.browser.value(TINY) if reader.is_on_phone else None), tiny
    if reader.is_on_phone:
        reader.click("#back")
    assert reader.sees("tr[aria-selected=true]")
    reader.click("#next")
    assert reader.texts("td.rank")[0] == ("21" if reader.is_on_phone else "101")


@check(PHONE)
def a_swipe_over_the_map_scrolls_the_page(reader: Reader) -> None:
    reader.open("route", *TRIP)
    x, y = reader.box("#map").middle
    home = reader.drawn("discs")[0]["x"]
    reader.browser.drag(*[(x - 10 * step, y) for step in range(8)], is_finger=True)
    assert reader.drawn("discs")[0]["x"] != home and reader.browser.value("scrollY") == 0, "sideways it moves the map"

    # Firefox does not scroll for a finger that a test moves, so there it is the rule that is checked.
    assert reader.browser.value("getComputedStyle(document.getElementById('map')).touchAction") == "pan-y"
    if reader.browser.SCROLLS_BY_FINGER:
        reader.browser.drag(*[(x, y - 15 * step) for step in range(8)], is_finger=True)
    else:
        reader.browser.wheel((x, y), 100)
    reader.browser.wait_until(lambda: reader.browser.value("scrollY") > 50, "the page does not scroll")


def drawings_of(pdf: bytes, kind: bytes) -> list[bytes]:
    """The commands that have text: of each sheet, or with the kind Form, of each part that a sheet refers to."""
    drawings = []
    for head, packed in re.findall(rb"obj\s*<<((?:(?!endobj).)*?)>>\s*stream\r?\n(.*?)endstream", pdf, re.DOTALL):
        is_wanted = b"".join(re.findall(rb"/Subtype\s*/(\w+)", head)[:1]) == kind and b"/Length1" not in head
        if is_wanted and b"/FlateDecode" in head:
            drawings.append(zlib.decompressobj().decompress(packed))
    return [commands for commands in drawings if b"BT" in commands]


def has_text(sheet: bytes, text: str) -> bool:
    """A font numbers its letters in its own way, so it is the pattern in which they repeat that is looked for."""

    def pattern(letters: Sequence[object]) -> list[int]:
        return [letters.index(letter) for letter in letters]

    # Chromium writes each letter as four digits, and Firefox most as themselves.
    strings = re.findall(rb"<([0-9A-Fa-f]+)>|\(((?:\\.|[^\\)])*)\)", sheet)
    written = [re.findall(rb"....", digits) + re.findall(rb"\\\d{3}|\\?.", plain) for digits, plain in strings]
    letters = [letter for string in written for letter in string if letter not in (b" ", b"0003")]
    wanted = pattern(text.replace(" ", ""))
    return any(pattern(letters[start : start + len(wanted)]) == wanted for start in range(len(letters)))


@check(DESKTOP, PHONE)
def paper_keeps_shapes_headings_and_the_sentence(reader: Reader) -> None:
    reader.open(*long_table(reader))
    reader.click("tbody tr")
    pdf = reader.browser.printed()
    sheets = drawings_of(pdf, b"")
    assert len(sheets) >= 2

    # The map is the largest picture on the first sheet. Its circles are round if it keeps its proportions.
    placed = re.findall(rb"(-?[\d.]+) 0 0 (-?[\d.]+) \S+ \S+ cm[^B]{0,60}?/\w+ Do", sheets[0])
    width, height = max((abs(float(across)), abs(float(down))) for across, down in placed)
    columns, rows = reader.browser.value(
        "['width', 'height'].map((side) => document.getElementById('printed-map')[side])"
    )
    assert abs(width / height - columns / rows) < 0.01, (width, height, columns, rows)

    caption = reader.browser.value("document.getElementById('caption').textContent")
    for sentence in (reader.text("h1"), *caption.split("\N{NO-BREAK SPACE}")):
        assert any(has_text(part, sentence) for part in [*sheets, *drawings_of(pdf, b"Form")]), sentence
    with_rows = [sheet for sheet in sheets if has_text(sheet, "Worst hit: Station")]
    assert with_rows[-1] != sheets[0] and all(has_text(sheet, "Rank If closed Added cost") for sheet in with_rows)
