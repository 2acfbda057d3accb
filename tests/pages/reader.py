"""The list of checks, and what they share: the program, which makes each page once, and a reader at a browser."""

import csv
import json
import os
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from browser import Browser, Pixel

DATASETS = Path(__file__).resolve().parents[2] / "datasets"
TOWN = [str(DATASETS / "river-town.csv"), "--undirected"]
TRIP = [*TOWN, "--from", "Farm", "--to", "Hospital"]

ROUTE, OTHER, DETOUR, CLOSED = "#0b62b0", "#8cc4e8", "#e69f00", "#c62f1e"


class Size(NamedTuple):
    name: str
    width: int
    height: int


DESKTOP, PHONE = Size("desktop", 1280, 800), Size("phone", 390, 720)

Check = Callable[["Reader"], None]
CHECKS: list[tuple[Check, Size]] = []


def check(*sizes: Size) -> Callable[[Check], Check]:
    def register(function: Check) -> Check:
        CHECKS.extend((function, size) for size in sizes)
        return function

    return register


class DataIsMissing(Exception):
    """The check needs a real network."""


def real(name: str) -> str:
    path = Path(os.environ.get("BYWAY_DATA", ""), name)
    if not os.environ.get("BYWAY_DATA") or not path.exists():
        raise DataIsMissing(name)
    return str(path)


class Program:
    """The browsers share it."""

    def __init__(self, path: str, folder: Path) -> None:
        self._path, self._folder, self._lock = path, folder, threading.Lock()
        self._made: dict[tuple[str, ...], tuple[Path, str]] = {}

    def output(self, *arguments: str, extension: str = ".html", exit_code: int = 0) -> tuple[Path, str]:
        """The file that a command writes, and its summary."""
        with self._lock:
            if (key := (extension, *arguments)) not in self._made:
                file = self._folder / f"{len(self._made)}{extension}"
                command = [self._path, *arguments, "--out", str(file)]
                done = subprocess.run(command, capture_output=True, text=True, check=False)
                assert done.returncode == exit_code, done.stderr
                self._made[key] = file, done.stdout
            return self._made[key]

    def file(self, name: str, text: str) -> str:
        with self._lock:
            if not (path := self._folder / name).exists():
                path.write_text(text, encoding="utf-8")
            return str(path)

    def table(self, name: str, *rows: list[object]) -> str:
        with self._lock:
            if not (path := self._folder / name).exists():
                with path.open("w", newline="", encoding="utf-8") as file:
                    csv.writer(file).writerows(rows)
            return str(path)


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def middle(self) -> Pixel:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2


class Reader:
    def __init__(self, program: Program, browser: Browser) -> None:
        self.program, self.browser = program, browser
        self.size = Size("", 0, 0)
        browser.preload(Path(__file__).with_name("watch.js").read_text())

    @property
    def is_on_phone(self) -> bool:
        return self.size == PHONE

    def take(self, size: Size) -> None:
        if size != self.size:
            self.browser.resize(size.width, size.height)
        self.size = size

    def open(self, *arguments: str, exit_code: int = 0) -> str:
        """Opens a command's page, and returns its summary."""
        page, summary = self.program.output(*arguments, exit_code=exit_code)
        assert not self.browser.problems, self.browser.problems
        self.browser.open(page)
        assert not self.browser.problems, self.browser.problems
        return summary

    def texts(self, selector: str) -> list[str]:
        """Of the elements that are shown, with plain spaces."""
        shown = f"[...document.querySelectorAll({json.dumps(selector)})].filter((each) => each.checkVisibility())"
        return [" ".join(text.split()) for text in self.browser.value(f"{shown}.map((each) => each.innerText)")]

    def text(self, selector: str) -> str:
        return " ".join(self.texts(selector))

    def names(self) -> list[str]:
        return self.texts("td.text span")

    def box(self, selector: str) -> Box:
        edges = self.browser.value(f"document.querySelector({json.dumps(selector)}).getBoundingClientRect().toJSON()")
        return Box(*(edges[side] for side in Box._fields))

    def sees(self, selector: str) -> bool:
        """Whether the whole of an element is in the window, and its middle is covered by nothing."""
        box = self.box(selector)
        if box.left < 0 or box.top < 0 or box.right > self.size.width or box.bottom > self.size.height:
            return False
        on_top = f"document.elementFromPoint({box.middle[0]}, {box.middle[1]})"
        return bool(self.browser.value(f"document.querySelector({json.dumps(selector)}).contains({on_top})"))

    def click(self, selector: str, text: str = "") -> None:
        """Clicks, or on a phone taps, the first such element that has the text."""
        matching = f"[...document.querySelectorAll({json.dumps(selector)})]"
        first = f"{matching}.find((each) => each.textContent.includes({json.dumps(text)}))"
        self.click_at(self.browser.reach(first))

    def click_at(self, pixel: Pixel) -> None:
        self.browser.drag(pixel, is_finger=self.is_on_phone)

    def choose(self, name: str) -> None:
        self.click("td.text span", name)

    def find(self, text: str) -> None:
        self.browser.value("document.getElementById('search').select()")
        self.browser.value("document.getElementById('search').focus()")
        self.browser.type(text)

    def turn_to_map(self) -> None:
        if self.is_on_phone:
            self.browser.value("document.getElementById('map-panel').scrollIntoView()")

    def pixels(self, colour: str, canvas: str = "map") -> list[Pixel]:
        """Up to some hundreds of those that have the colour, from the top down."""
        found = f"pixelsOf('{canvas}', {list(bytes.fromhex(colour[1:]))})"
        spread = "filter((_, i, all) => i % Math.ceil(all.length / 300) === 0)"
        return [(x, y) for x, y in self.browser.value(f"{found}.{spread}")]

    def painted(self, colour: str, canvas: str = "map") -> Box | None:
        if not (pixels := self.pixels(colour, canvas)):
            return None
        xs, ys = zip(*pixels, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    def extent(self, colour: str, canvas: str = "map") -> Box:
        box = self.painted(colour, canvas)
        assert box, f"nothing is {colour}"
        return box

    def drawn(self, kind: str) -> list[Any]:
        """See watch.js."""
        return list(self.browser.value(f"drawn.{kind}"))

    def labels(self) -> list[str]:
        return [label["text"] for label in self.drawn("texts")]
