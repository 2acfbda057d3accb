"""Headless Firefox, driven by WebDriver BiDi over a WebSocket (RFC 6455) on this machine's loopback address."""

import base64
import json
import os
import shutil
import socket
import struct
import subprocess
import time
from typing import Any

from browser import A4_CENTIMETRES, PATIENCE, Browser, Pixel

# It looks up no name, and so reaches no other machine.
PREFERENCES = {
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "browser.download.folderList": 2,
    "browser.download.alwaysOpenPanel": False,
    "general.smoothScroll": False,
    "ui.useOverlayScrollbars": 1,
    "dom.w3c_touch_events.enabled": 1,
    "fission.autostart": False,
    "dom.ipc.processPrelaunch.enabled": False,
}

# WebDriver's characters for keys.
KEYS = {"Tab": "\ue004", "Enter": "\ue006", "Escape": "\ue00c", "End": "\ue010", "ArrowDown": "\ue015"}

LAST_FRAME, TEXT, MASKED = 0x80, 0x01, 0x80


class Firefox(Browser):
    SCROLLS_BY_FINGER = False

    @staticmethod
    def find() -> str | None:
        return shutil.which(os.environ.get("FIREFOX", "firefox-esr")) or shutil.which("firefox")

    def __init__(self, program: str) -> None:
        super().__init__()
        self._count = 0
        preferences = {**PREFERENCES, "browser.download.dir": str(self.downloads)}
        lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items())
        (self.profile / "user.js").write_text("".join(lines))
        self.process = subprocess.Popen(
            [program, "--headless", "--no-remote", "--profile", self.profile, "--remote-debugging-port", "0"],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "HOME": str(self.profile)},
        )
        self._connect(self._port())
        self._call("session.new", capabilities={})
        self._context = self._call("browsingContext.create", type="tab")["context"]
        events = ["log.entryAdded", "browsingContext.userPromptOpened"]
        self._call("session.subscribe", events=events, contexts=[self._context])

    def value(self, expression: str) -> Any:
        as_json = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        reply = self._call("script.evaluate", expression=as_json, target={"context": self._context}, awaitPromise=True)
        if reply["type"] != "success":
            raise RuntimeError(f"{expression}: {reply['exceptionDetails']['text']}")
        return json.loads(reply["result"]["value"])

    def preload(self, script: str) -> None:
        self._call("script.addPreloadScript", functionDeclaration=f"() => {{ {script} }}")

    def resize(self, width: int, height: int) -> None:
        self._in_tab("setViewport", viewport={"width": width, "height": height})

    def screenshot(self) -> bytes:
        return base64.b64decode(self._in_tab("captureScreenshot")["data"])

    def printed(self) -> bytes:
        width, height = A4_CENTIMETRES
        return base64.b64decode(self._in_tab("print", page={"width": width, "height": height})["data"])

    def _navigate(self) -> None:
        self._in_tab("navigate", url=self.url, wait="complete")

    def _drag(self, path: list[Pixel], is_finger: bool) -> None:
        first, *rest = ({"type": "pointerMove", "x": x, "y": y} for x, y in path)
        actions = [first, {"type": "pointerDown", "button": 0}, *rest, {"type": "pointerUp", "button": 0}]
        kind = "touch" if is_finger else "mouse"
        self._perform(type="pointer", id=kind, parameters={"pointerType": kind}, actions=actions)

    def _wheel(self, at: Pixel, down: int) -> None:
        scroll = {"type": "scroll", "x": at[0], "y": at[1], "deltaX": 0, "deltaY": down}
        self._perform(type="wheel", id="wheel", actions=[scroll])

    def _press(self, key: str) -> None:
        actions = [{"type": kind, "value": KEYS.get(key, key)} for kind in ("keyDown", "keyUp")]
        self._perform(type="key", id="keys", actions=actions)

    def _quit(self) -> None:
        self._call("browser.close")

    def _perform(self, **source: object) -> None:
        self._call("input.performActions", context=self._context, actions=[source])

    def _in_tab(self, command: str, **parameters: Any) -> Any:
        return self._call(f"browsingContext.{command}", context=self._context, **parameters)

    def _port(self) -> int:
        """Firefox writes it into its profile once it listens."""
        deadline = time.monotonic() + PATIENCE
        while time.monotonic() < deadline and self.process.poll() is None:
            try:
                return int(json.loads((self.profile / "WebDriverBiDiServer.json").read_text())["ws_port"])
            except (FileNotFoundError, json.JSONDecodeError):
                time.sleep(0.05)
        self.process.kill()
        raise TimeoutError("Firefox does not start")

    def _connect(self, port: int) -> None:
        self._socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._replies = self._socket.makefile("rb")
        key = base64.b64encode(os.urandom(16)).decode()
        self._socket.sendall(
            f"GET /session HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
            f"Sec-WebSocket-Key: {key}\r\nSec-WebSocket-Version: 13\r\n\r\n".encode()
        )
        if b" 101 " not in (status := self._replies.readline()):
            raise RuntimeError(f"Firefox refuses the connection: {status!r}")
        while self._replies.readline().strip():
            pass

    def _call(self, method: str, **parameters: Any) -> Any:
        self._count += 1
        self._send(json.dumps({"id": self._count, "method": method, "params": parameters}).encode())
        while (message := json.loads(self._receive())).get("id") != self._count:
            self.problems.append(json.dumps(message)[:600])
        if "error" in message:
            raise RuntimeError(f"{method}: {message['message']}")
        return message["result"]

    def _send(self, text: bytes) -> None:
        size = bytes([MASKED | len(text)]) if len(text) < 126 else struct.pack(">BH", MASKED | 126, len(text))
        mask = os.urandom(4)
        masked = bytes(byte ^ mask[i % 4] for i, byte in enumerate(text))
        self._socket.sendall(bytes([LAST_FRAME | TEXT]) + size + mask + masked)

    def _receive(self) -> bytes:
        text, flags = b"", 0
        while not flags & LAST_FRAME:
            flags, size = self._replies.read(2)
            if size >= 126:
                size = int.from_bytes(self._replies.read(2 if size == 126 else 8), "big")
            text += self._replies.read(size)
        return text
