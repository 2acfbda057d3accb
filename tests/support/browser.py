"""What a test asks of a headless browser, for pages in local files."""

import json
import subprocess
import tempfile
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from pathlib import Path
from typing import Any

PATIENCE = 60
A4_CENTIMETRES = (21.0, 29.7)

Pixel = tuple[float, float]

# Waits two frames, so that what an event asked for has been drawn, and then until nothing says that it is busy.
SETTLED = """(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const isReady = () => document.querySelector("main") && !document.querySelector("[aria-busy=true]");
    await frame();
    for (let waited = 0; waited < 30; waited++) {
        await frame();
        if (isReady()) return true;
    }
    return false;
})()"""


class Browser(ABC):
    """One tab. `problems` gathers the open page's errors, dialogs and requests."""

    SCROLLS_BY_FINGER = True

    process: subprocess.Popen[bytes]

    def __init__(self) -> None:
        self.problems: list[str] = []
        self.url = ""
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.profile, self.downloads = Path(self._folder.name, "profile"), Path(self._folder.name, "downloads")
        self.profile.mkdir()
        self.downloads.mkdir()

    @abstractmethod
    def value(self, expression: str) -> Any:
        """What a piece of JavaScript gives, once any promise is kept."""

    @abstractmethod
    def preload(self, script: str) -> None:
        """Runs a script before those of every later page."""

    @abstractmethod
    def resize(self, width: int, height: int) -> None: ...

    @abstractmethod
    def screenshot(self) -> bytes: ...

    @abstractmethod
    def printed(self) -> bytes:
        """The page as a PDF file of A4 sheets."""

    @abstractmethod
    def _navigate(self) -> None: ...

    @abstractmethod
    def _drag(self, path: list[Pixel], is_finger: bool) -> None: ...

    @abstractmethod
    def _wheel(self, at: Pixel, down: int) -> None: ...

    @abstractmethod
    def _press(self, key: str) -> None: ...

    @abstractmethod
    def _quit(self) -> None: ...

    def close(self) -> None:
        try:
            self._quit()
            self.process.wait(10)
        except (OSError, subprocess.TimeoutExpired):
            self.process.kill()
        self._folder.cleanup()

    def open(self, page: Path) -> None:
        self.problems, self.url = [], page.as_uri()
        self._navigate()
        self.settle()

    def settle(self) -> None:
        self.wait_until(lambda: self.value(SETTLED) or self.problems, "the page stays busy")

    def wait_until(self, condition: Callable[[], object], complaint: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(complaint)
            time.sleep(0.02)
            # Events are read only while a reply is awaited.
            self.value("0")

    def drag(self, *path: Pixel, is_finger: bool = False) -> None:
        """Presses at the first pixel, and lets go at the last. With one pixel it is a click, or a tap."""
        self._drag([(round(x), round(y)) for x, y in path], is_finger)
        self.settle()

    def reach(self, element: str) -> Pixel:
        """The middle of the element that a piece of JavaScript gives. Scrolls only if that is out of sight."""
        x, y = self.value(f"""(() => {{
            const element = {element};
            const middle = ([{{ x, y, width, height }}]) => [x + width / 2, y + height / 2];
            const isHit = () => element.contains(document.elementFromPoint(...middle(element.getClientRects())));
            if (!isHit()) element.scrollIntoView({{ block: "center" }});
            if (!isHit()) throw new Error("it is hidden or covered");
            return middle(element.getClientRects());
        }})()""")
        return x, y

    def click(self, selector: str) -> None:
        self.drag(self.reach(f"document.querySelector({json.dumps(selector)})"))

    def type(self, text: str) -> None:
        """Replaces what is selected, as pasting does."""
        self.value(f"document.execCommand('insertText', false, {json.dumps(text)})")
        self.settle()

    def wheel(self, at: Pixel, down: int) -> None:
        self._wheel((round(at[0]), round(at[1])), down)
        self.settle()

    def press(self, *keys: str) -> None:
        """Each is a letter, or a name such as Enter."""
        for key in keys:
            self._press(key)
        self.settle()

    def download(self, selector: str, extension: str) -> bytes:
        """The file that a click saves."""

        def finished() -> list[Path]:
            files = list(self.downloads.iterdir())
            return files if [(file.suffix, file.stat().st_size > 0) for file in files] == [(extension, True)] else []

        def is_finished() -> bool:
            try:
                return bool(finished())
            except FileNotFoundError:
                return False

        self.click(selector)
        self.wait_until(is_finished, f"no {extension} file is saved")
        (file,) = finished()
        content = file.read_bytes()
        file.unlink()
        return content
