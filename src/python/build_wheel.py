"""Builds the Python package. It is pip's build backend, which needs nothing installed, and a command:

    python3 src/python/build_wheel.py NATIVE OUT

NATIVE is the folder that scripts/publish fills, and the wheel goes into the folder OUT. Under pip, the library is
compiled for this machine with the .NET SDK, unless BYWAY_NATIVE names such a folder.
"""

import base64
import hashlib
import io
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from platform_tag import local_tag, portable_tag

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "src" / "python" / "byway"
VERSION = ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version")
LIBRARY = {"win32": "libbyway.dll", "darwin": "libbyway.dylib"}.get(sys.platform, "libbyway.so")
SQLITE = {"win32": "e_sqlite3.dll", "darwin": "libe_sqlite3.dylib"}.get(sys.platform, "libe_sqlite3.so")
IS_X64 = local_tag().endswith(("x86_64", "amd64"))


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    with tempfile.TemporaryDirectory() as work:
        return write_wheel(Path(os.environ.get("BYWAY_NATIVE") or publish(Path(work))), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The files that git tracks."""
    name, about = f"byway-{VERSION}", metadata()
    with tarfile.open(Path(sdist_directory, f"{name}.tar.gz"), "w:gz") as archive:
        for file in subprocess.check_output(["git", "ls-files", "-z"], cwd=ROOT, text=True).split("\0")[:-1]:
            archive.add(ROOT / file, f"{name}/{file}")
        entry = tarfile.TarInfo(f"{name}/PKG-INFO")
        entry.size = len(about)
        archive.addfile(entry, io.BytesIO(about))
    return f"{name}.tar.gz"


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Lets pip find a missing dependency before the library is compiled."""
    folder = Path(metadata_directory, f"byway-{VERSION}.dist-info")
    folder.mkdir()
    (folder / "METADATA").write_bytes(metadata())
    return folder.name


def publish(native: Path) -> Path:
    """Compiles the one library that this processor needs, to where scripts/publish would put it."""
    if not shutil.which("dotnet"):
        sys.exit(
            "Building Byway from source needs the .NET 10 SDK, clang or gcc, and zlib's headers. "
            "A wheel needs none of them."
        )
    # Where the processor cannot be asked, the library for older ones is the safe choice.
    processor = Path("/proc/cpuinfo")
    is_old = IS_X64 and not (processor.exists() and "avx2" in processor.read_text().split())
    output = ["-o", str(native / "baseline"), "-p:IlcInstructionSet=x86-64-v2"] if is_old else ["-o", str(native)]
    subprocess.run(
        ["dotnet", "publish", "src/Byway.Native", "-c", "Release", "--nologo", "--disable-build-servers", *output],
        cwd=ROOT,
        check=True,
    )
    return native


def metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = [
        "Metadata-Version: 2.4",
        f"Name: {project['name']}",
        f"Version: {VERSION}",
        f"Summary: {project['description']}",
        f"License-Expression: {project['license']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {needed}" for needed in project["dependencies"]),
    ]
    for extra, dependencies in project["optional-dependencies"].items():
        lines += [
            f"Provides-Extra: {extra}",
            *(f'Requires-Dist: {needed}; extra == "{extra}"' for needed in dependencies),
        ]
    lines += ["Description-Content-Type: text/markdown", "", (ROOT / project["readme"]).read_text(encoding="utf-8")]
    return "\n".join(lines).encode()


def write_wheel(native: Path, out: Path) -> Path:
    places = {"x86-64-v3/": native, "": native / "baseline"} if IS_X64 else {"": native}
    # Each library looks for SQLite in its own folder.
    libraries = {
        f"byway/lib/{place}{name}": (folder / name).read_bytes()
        for place, folder in places.items()
        for name in (LIBRARY, SQLITE)
        if (folder / LIBRARY).exists() and (folder / name).exists()
    }
    if not libraries:
        sys.exit(f"There is no {native / LIBRARY}. Run scripts/publish first.")
    # A wheel with only the library for AVX2 must not claim every x86-64 processor.
    runs_anywhere = f"byway/lib/{LIBRARY}" in libraries
    tag = "py3-none-" + (portable_tag(libraries.values()) if runs_anywhere else local_tag())
    info = f"byway-{VERSION}.dist-info"
    files = {
        **{
            f"byway/{path.name}": path.read_bytes()
            for path in sorted(PACKAGE.iterdir())
            if path.suffix in (".py", ".typed")
        },
        **libraries,
        **{
            f"{info}/licenses/{path.name}": path.read_bytes()
            for path in (ROOT / "LICENSE", ROOT / "packaging" / "NOTICE")
            if path.exists()
        },
        f"{info}/METADATA": metadata(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: byway\nRoot-Is-Purelib: false\nTag: {tag}\n".encode(),
    }
    files["byway/__init__.py"] = files["byway/__init__.py"].replace(
        b'__version__ = "unknown"', f'__version__ = "{VERSION}"'.encode()
    )
    files[f"{info}/RECORD"] = "".join(
        [*(record(name, content) for name, content in files.items()), f"{info}/RECORD,,\n"]
    ).encode()

    out.mkdir(parents=True, exist_ok=True)
    wheel = out / f"byway-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(partial := wheel.with_suffix(".partial"), "w") as archive:
        for name, content in files.items():
            # With no date, so that equal input gives an equal wheel.
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name in libraries else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return partial.replace(wheel)


def record(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(write_wheel(Path(sys.argv[1]), Path(sys.argv[2])))
