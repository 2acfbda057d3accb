"""Headless Chromium, driven over its DevTools pipe, for pages in local files."""

import base64
import fcntl
import json
import os
import select
import shutil
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

PATIENCE = 60
FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--host-resolver-rules=MAP * ~NOTFOUND",
]  # fmt: skip


def find() -> str | None:
    return (
        shutil.which(os.environ.get("CHROMIUM", "chromium"))
        or shutil.which("chromium-browser")
        or shutil.which("google-chrome")
    )


class Browser:
    """One tab. `problems` gathers the open page's errors, dialogs and requests."""

    def __init__(self, program: str, width: int = 1400, height: int = 860) -> None:
        self.problems: list[str] = []
        self._profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self._buffer, self._count, self._url = b"", 0, ""
        self._session: dict[str, str] = {}
        (commands, self._commands), (self._replies, replies) = os.pipe(), os.pipe()

        def attach() -> None:
            """Chromium reads descriptor 3 and writes descriptor 4."""
            for number, copy in enumerate(
                [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 10) for end in (commands, replies)], 3
            ):
                os.dup2(copy, number)

        # Chromium will not start its sandbox as root.
        flags = [*FLAGS, f"--user-data-dir={self._profile.name}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        self._process = subprocess.Popen(
            [program, *flags], preexec_fn=attach, close_fds=False, stderr=subprocess.DEVNULL
        )
        os.close(commands)
        os.close(replies)
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self._session = {"sessionId": self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def close(self) -> None:
        os.close(self._commands)
        try:
            self._process.wait(10)
        except subprocess.TimeoutExpired:
            self._process.kill()
        self._profile.cleanup()

    def call(self, method: str, **parameters: Any) -> Any:
        self._count += 1
        os.write(
            self._commands,
            json.dumps({"id": self._count, "method": method, "params": parameters, **self._session}).encode() + b"\0",
        )
        while (message := self._read()).get("id") != self._count:
            self._notice(message.get("method", ""), message.get("params", {}))
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def open(self, page: Path) -> None:
        self.problems, self._url = [], page.as_uri()
        self.call("Page.navigate", url=self._url)
        self.settle()

    def settle(self) -> None:
        """Waits until nothing on the page says that it is busy."""
        is_ready = "!!document.querySelector('main') && !document.querySelector('[aria-busy=true]')"
        self.wait_until(lambda: self.problems or self.value(is_ready), "the page stays busy")

    def wait_until(self, condition: Callable[[], object], complaint: str) -> None:
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if time.monotonic() > deadline:
                raise TimeoutError(complaint)
            time.sleep(0.02)
            # Events are read only while a reply is awaited.
            self.call("Browser.getVersion")

    def value(self, expression: str) -> Any:
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['result'].get('description')}")
        return reply["result"].get("value")

    def click_at(self, x: float, y: float) -> None:
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)
        self.settle()

    def click(self, selector: str) -> None:
        box = self.value(f"document.querySelector({json.dumps(selector)}).getBoundingClientRect().toJSON()")
        self.click_at(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def press(self, key: str) -> None:
        for kind in ("keyDown", "keyUp"):
            self.call("Input.dispatchKeyEvent", type=kind, key=key)
        self.settle()

    def screenshot(self, file: Path) -> None:
        file.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))

    def _read(self) -> Any:
        while b"\0" not in self._buffer:
            if not select.select([self._replies], [], [], PATIENCE)[0] or not (
                chunk := os.read(self._replies, 1 << 20)
            ):
                raise TimeoutError("Chromium does not answer")
            self._buffer += chunk
        message, self._buffer = self._buffer.split(b"\0", 1)
        return json.loads(message)

    def _notice(self, event: str, details: Any) -> None:
        is_request = event == "Network.requestWillBeSent" and details["request"]["url"] != self._url
        is_logged = event == "Log.entryAdded" and details["entry"]["level"] == "error"
        if (
            is_request
            or is_logged
            or event in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Page.javascriptDialogOpening")
        ):
            self.problems.append(f"{event}: {json.dumps(details)[:600]}")
