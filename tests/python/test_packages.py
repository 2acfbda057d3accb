"""The wheel and `pip install` from git, each in an empty folder; and the code that the docs show."""

import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import byway
import pytest
from byway import _library
from support import ROOT, TOWN, python, real, require

EXAMPLE = ROOT / "examples" / "python" / "route.py"


def run(*command: object, folder: Path) -> str:
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(
        [str(word) for word in command], cwd=folder, env=environment, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_install_finds_the_robust_route(origin: str, tmp_path: Path) -> None:
    if origin == "git":
        require(
            shutil.which("git") and shutil.which("dotnet") and (ROOT / ".git").exists(),
            "git, dotnet and a git checkout",
        )
    # NumPy comes from this Python, so nothing is downloaded.
    run(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "environment", folder=tmp_path)
    installed = tmp_path / "environment" / "bin" / "python"
    package = os.environ["BYWAY_WHEEL"] if origin == "wheel" else f"git+{ROOT.as_uri()}"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        installed,
        "install",
        "--no-index",
        "--no-cache-dir",
        package,
        folder=tmp_path,
    )
    assert run(installed, "-c", "import byway; print(byway.__file__)", folder=tmp_path).startswith(str(tmp_path))
    assert run(installed, EXAMPLE, TOWN, "Farm", "Hospital", folder=tmp_path) == "5 edges, length 20, worst case 23\n"
    assert "length 54783, worst case 58240" in run(
        installed, EXAMPLE, real("dimacs/rome99.gr"), 2972, 265, folder=tmp_path
    )


def test_one_version_for_all() -> None:
    assert f"<Version>{byway.__version__}</Version>" in (ROOT / "Directory.Build.props").read_text()
    assert Path(os.environ["BYWAY_WHEEL"]).name.startswith(f"byway-{byway.__version__}-py3-none-")


def test_numpy_is_the_only_import() -> None:
    done = python(
        "import sys, support; support.byway.criticality(support.town()).flow; "
        "print({'scipy', 'pandas', 'networkx', 'dask'} & set(sys.modules))"
    )
    assert done.stdout == "set()\n", done.stderr


@pytest.mark.skipif(platform.machine() != "x86_64", reason="There is one library only.")
def test_the_library_follows_the_processor(tmp_path: Path) -> None:
    code = (
        "import support; from byway import _library; _library.has_avx2 = lambda: False; "
        "print(_library.library_path().parent.name, support.grid(2))"
    )
    assert python(code).stdout.startswith("lib <byway.Graph of 4 nodes")
    assert _library.has_avx2() == ("avx2" in Path("/proc/cpuinfo").read_text().split())
    shutil.copytree(Path(byway.__file__).parent, tmp_path / "byway")
    (tmp_path / "byway" / "lib" / "libbyway.so").unlink()
    assert "needs a processor with AVX2" in python(f"import sys; sys.path.insert(0, {str(tmp_path)!r}); {code}").stderr


@pytest.mark.parametrize(
    ("system", "features", "expected"),
    [
        ("linux", ["AVX2", "FMA3"], "x86-64-v3/libbyway.so"),
        ("linux", ["AVX2"], "libbyway.so"),
        ("linux", ["NEON", "ASIMD"], "libbyway.so"),
        ("win32", ["X86_V3"], "x86-64-v3/libbyway.dll"),
        ("win32", ["AVX2", "FMA3"], "x86-64-v3/libbyway.dll"),
        ("win32", ["X86_V2"], "libbyway.dll"),
        ("darwin", ["X86_V3", "X86_V4"], "x86-64-v3/libbyway.dylib"),
        ("darwin", ["NEON", "ASIMD"], "libbyway.dylib"),
    ],
)
def test_each_system_finds_its_library(system: str, features: list[str], expected: str, tmp_path: Path) -> None:
    (tmp_path / "x86-64-v3").mkdir()
    for extension in ("so", "dll", "dylib"):
        (tmp_path / f"libbyway.{extension}").touch()
        (tmp_path / "x86-64-v3" / f"libbyway.{extension}").touch()
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("BYWAY_LIBRARY", raising=False)
        patch.setattr(_library, "FOLDER", tmp_path)
        patch.setattr("numpy.show_config", lambda mode: {"SIMD Extensions": {"found": features}})
        patch.setattr(sys, "platform", system)
        found = _library.library_path()
    assert found == tmp_path / expected


def test_the_docs_show_the_example() -> None:
    assert EXAMPLE.read_text() in (ROOT / "docs" / "python.md").read_text()


def test_the_sessions_in_the_docs_print_what_they_say(monkeypatch: pytest.MonkeyPatch) -> None:
    import doctest

    pytest.importorskip("pandas")
    monkeypatch.chdir(ROOT)
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / "docs" / "python.md").read_text(), re.DOTALL))
    session = doctest.DocTestParser().get_doctest(text, {}, "docs/python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session)
    assert attempted and not failed
