"""The wheel and `pip install` from git, each in an empty folder; and the code that the docs show."""

import importlib
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path
from types import ModuleType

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


def assert_install_works(package: str, folder: Path) -> None:
    # NumPy comes from this Python, so nothing is downloaded.
    run(sys.executable, "-m", "venv", "--without-pip", "--system-site-packages", "environment", folder=folder)
    installed = folder / "environment" / "bin" / "python"
    pip = (sys.executable, "-m", "pip", "--python", installed)
    run(*pip, "install", "--no-index", "--no-cache-dir", package, folder=folder)
    assert run(installed, "-c", "import byway; print(byway.__file__)", folder=folder).startswith(str(folder))
    assert run(installed, EXAMPLE, TOWN, "Farm", "Hospital", folder=folder) == "5 edges, length 20, worst case 23\n"
    if "BYWAY_DATA" in os.environ:
        rome = real("dimacs/rome99.gr")
        assert "length 54783, worst case 58240" in run(installed, EXAMPLE, rome, 2972, 265, folder=folder)


def test_the_wheel_installs_and_finds_the_robust_route(tmp_path: Path) -> None:
    assert_install_works(os.environ["BYWAY_WHEEL"], tmp_path)


def test_a_checkout_installs_and_finds_the_robust_route(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    dotnet = shutil.which("dotnet")
    require(shutil.which("git") and dotnet and (ROOT / ".git").exists(), "git, dotnet and a git checkout")
    if not os.environ.get("BYWAY_COMPILE_AGAIN"):
        monkeypatch.setenv("REAL_DOTNET", str(dotnet))
        monkeypatch.setenv("PATH", str(ROOT / "tests" / "support" / "precompiled"), prepend=os.pathsep)
    assert_install_works(f"git+{ROOT.as_uri()}", tmp_path)


def test_one_version_for_all() -> None:
    assert f"<Version>{byway.__version__}</Version>" in (ROOT / "Directory.Build.props").read_text()
    assert Path(os.environ["BYWAY_WHEEL"]).name.startswith(f"byway-{byway.__version__}-py3-none-")


@pytest.fixture
def platform_tag(monkeypatch: pytest.MonkeyPatch) -> ModuleType:
    monkeypatch.syspath_prepend(ROOT / "src" / "python")
    return importlib.import_module("platform_tag")


def test_the_wheels_tag_is_the_one_that_auditwheel_finds(tmp_path: Path) -> None:
    require(shutil.which("auditwheel"), "auditwheel")
    wheel = Path(os.environ["BYWAY_WHEEL"])
    verdict = " ".join(run("auditwheel", "show", wheel, folder=tmp_path).split())
    assert f'is consistent with the following platform tag: "{wheel.stem.split("-")[-1]}"' in verdict


def test_a_library_that_needs_more_than_glibc_gets_the_local_tag(platform_tag: ModuleType, tmp_path: Path) -> None:
    require(shutil.which("cc"), "a C compiler")
    (tmp_path / "greet.c").write_text('int puts(const char *); int greet(void) { return puts("hello"); }')
    link = ("cc", "-shared", "-fPIC", "greet.c", "-Wl,--no-as-needed")
    run(*link, "-o", "libplain.so", folder=tmp_path)
    run(*link, "-L.", "-lplain", "-o", "libneedy.so", folder=tmp_path)
    plain = (tmp_path / "libplain.so").read_bytes()
    needy = (tmp_path / "libneedy.so").read_bytes()
    assert platform_tag.portable_tag([plain]) == f"manylinux_2_17_{platform.machine()}"
    assert platform_tag.portable_tag([plain, needy]) == f"linux_{platform.machine()}"


@pytest.mark.parametrize(
    ("library", "versions", "expected"),
    [
        ("libc.so.6", {"GLIBC_2.2.5", "GLIBC_2.34", "GLIBC_2.9"}, (2, 34)),
        ("libc.so.6", {"GLIBC_2.34", "GLIBC_PRIVATE"}, None),
        ("libc.musl-x86_64.so.1", set(), None),
    ],
)
def test_the_newest_symbol_sets_the_glibc(
    platform_tag: ModuleType, library: str, versions: set[str], expected: object
) -> None:
    assert platform_tag.glibc_for(platform_tag.Needs({library}, versions)) == expected


@pytest.mark.parametrize(
    ("system", "built_for", "machine", "expected"),
    [
        ("win32", "win-amd64", "AMD64", "win_amd64"),
        ("darwin", "macosx-10.13-universal2", "arm64", "macosx_12_0_arm64"),
    ],
)
def test_other_systems_get_their_own_tags(
    platform_tag: ModuleType, system: str, built_for: str, machine: str, expected: str
) -> None:
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("sysconfig.get_platform", lambda: built_for)
        patch.setattr(platform, "machine", lambda: machine)
        patch.setattr(sys, "platform", system)
        tag = platform_tag.portable_tag([b""])
    assert tag == expected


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


@pytest.mark.parametrize("page", ["python.md", "journeys.md"])
def test_the_sessions_in_the_docs_print_what_they_say(page: str, monkeypatch: pytest.MonkeyPatch) -> None:
    import doctest

    pytest.importorskip("pandas")
    monkeypatch.chdir(ROOT)
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL))
    session = doctest.DocTestParser().get_doctest(text, {}, page, None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(session)
    assert attempted and not failed
