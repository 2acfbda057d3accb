"""Headless Chromium, driven over its DevTools pipe."""

import base64
import json
import os
import select
import shutil
import subprocess
from typing import Any

from browser import A4_CENTIMETRES, PATIENCE, Browser, Pixel

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync", "--remote-debugging-pipe", "--host-resolver-rules=MAP * ~NOTFOUND",
    "--hide-scrollbars", "--disable-smooth-scrolling",
]  # fmt: skip


class Chromium(Browser):
    @staticmethod
    def find() -> str | None:
        names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
        return next(filter(None, map(shutil.which, names)), None)

    def __init__(self, program: str) -> None:
        super().__init__()
        self._buffer, self._count = bytearray(), 0
        self._session: dict[str, str] = {}
        # Chromium will not start its sandbox as root.
        flags = [*FLAGS, f"--user-data-dir={self.profile}", *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        # It reads descriptor 3 and writes descriptor 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", program, *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        assert self.process.stdin and self.process.stdout
        self._commands, self._replies = self.process.stdin, self.process.stdout.fileno()
        self._call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(self.downloads))
        target = self._call("Target.createTarget", url="about:blank")["targetId"]
        self._session = {"sessionId": self._call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]}
        for domain in ("Page", "Runtime", "Log", "Network"):
            self._call(f"{domain}.enable")

    def value(self, expression: str) -> Any:
        reply = self._call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        if "exceptionDetails" in reply:
            raise RuntimeError(f"{expression}: {reply['result'].get('description')}")
        return reply["result"].get("value")

    def preload(self, script: str) -> None:
        self._call("Page.addScriptToEvaluateOnNewDocument", source=script)

    def resize(self, width: int, height: int) -> None:
        self._call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=False)

    def screenshot(self) -> bytes:
        return base64.b64decode(self._call("Page.captureScreenshot")["data"])

    def printed(self) -> bytes:
        width, height = (side / 2.54 for side in A4_CENTIMETRES)
        return base64.b64decode(self._call("Page.printToPDF", paperWidth=width, paperHeight=height)["data"])

    def _navigate(self) -> None:
        self._call("Page.navigate", url=self.url)

    def _drag(self, path: list[Pixel], is_finger: bool) -> None:
        for i, (x, y) in enumerate(path):
            if is_finger:
                kind = "touchMove" if i else "touchStart"
                self._call("Input.dispatchTouchEvent", type=kind, touchPoints=[{"x": x, "y": y}])
            else:
                self._mouse("mouseMoved" if i else "mousePressed", (x, y), button="left", clickCount=1)
        if is_finger:
            self._call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])
        else:
            self._mouse("mouseReleased", path[-1], button="left", clickCount=1)

    def _wheel(self, at: Pixel, down: int) -> None:
        self._mouse("mouseWheel", at, deltaX=0, deltaY=down)

    def _mouse(self, kind: str, at: Pixel, **details: object) -> None:
        self._call("Input.dispatchMouseEvent", type=kind, x=at[0], y=at[1], **details)

    def _press(self, key: str) -> None:
        self._call("Input.dispatchKeyEvent", type="keyDown", key=key, text=key if len(key) == 1 else "")
        self._call("Input.dispatchKeyEvent", type="keyUp", key=key)

    def _quit(self) -> None:
        self._commands.close()

    def _call(self, method: str, **parameters: Any) -> Any:
        self._count += 1
        command = {"id": self._count, "method": method, "params": parameters, **self._session}
        self._commands.write(json.dumps(command).encode() + b"\0")
        self._commands.flush()
        while (message := self._read()).get("id") != self._count:
            self._notice(message.get("method", ""), message.get("params", {}))
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def _read(self) -> Any:
        while b"\0" not in self._buffer:
            is_ready = select.select([self._replies], [], [], PATIENCE)[0]
            if not is_ready or not (chunk := os.read(self._replies, 1 << 20)):
                raise TimeoutError("Chromium does not answer")
            self._buffer += chunk
        message, self._buffer = self._buffer.split(b"\0", 1)
        return json.loads(message)

    def _notice(self, event: str, details: Any) -> None:
        if event == "Network.requestWillBeSent" and details["request"]["url"] != self.url:
            self.problems.append(f"{event}: {details['request']['url']}")
        elif event in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Page.javascriptDialogOpening") or (
            event == "Log.entryAdded" and details["entry"]["level"] == "error"
        ):
            self.problems.append(f"{event}: {json.dumps(details)[:600]}")
