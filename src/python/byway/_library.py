"""Finds the build of the C library that this system and processor can run."""

import os
import sys
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import BywayError

FOLDER = Path(__file__).with_name("lib")


def library_path() -> Path:
    if given := os.environ.get("BYWAY_LIBRARY"):
        return Path(given)
    fast = FOLDER / "x86-64-v3" / file_name()
    plain = FOLDER / file_name()
    if fast.exists() and has_avx2():
        return fast
    if plain.exists():
        return plain
    if fast.exists():
        raise BywayError(
            "This build of Byway needs a processor with AVX2. "
            "Install the full wheel, or install from source on this machine."
        )
    raise BywayError(f"There is no {plain}. Install the package with pip, or set BYWAY_LIBRARY to the library's path.")


def file_name() -> str:
    """What src/Byway.Native publishes on this system."""
    return {"win32": "libbyway.dll", "darwin": "libbyway.dylib"}.get(sys.platform, "libbyway.so")


def has_avx2() -> bool:
    """NumPy has asked the processor itself. Unlike the machine's name, that is also right under an emulator."""
    extensions: Any = np.show_config(mode="dicts").get("SIMD Extensions", {})
    features = {*extensions.get("baseline", ()), *extensions.get("found", ())}
    return "X86_V3" in features or {"AVX2", "FMA3"} <= features
