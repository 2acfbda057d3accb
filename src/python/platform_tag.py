"""The platform part of a wheel's name, from the libraries that go into it."""

import platform
import re
import struct
import sys
import sysconfig
from collections.abc import Iterable
from typing import NamedTuple

# The parts of glibc. Every manylinux policy allows them, and .NET links to nothing else.
GLIBC = re.compile(r"lib(c|m|dl|rt|pthread)\.so\.\d|ld-linux[-\w]*\.so\.\d")
OLDEST_GLIBC = (2, 17)
# What the .NET 10 compiler targets, whichever macOS it runs on.
OLDEST_MACOS = "12_0"

ELF_64_LITTLE_ENDIAN = b"\x7fELF\x02\x01"
DYNAMIC_SECTION = 6
VERSIONS_NEEDED_SECTION = 0x6FFFFFFE
NEEDED_LIBRARY = 1


class Needs(NamedTuple):
    """What the loader must find: files such as libm.so.6, and symbol versions such as GLIBC_2.29."""

    libraries: set[str]
    versions: set[str]


def local_tag() -> str:
    """It promises no more than a machine like this one."""
    if sys.platform == "darwin":
        # Python itself may be built for two processors, but the library is not.
        return f"macosx_{OLDEST_MACOS}_{platform.machine()}"
    return re.sub(r"[-.]", "_", sysconfig.get_platform())


def portable_tag(binaries: Iterable[bytes]) -> str:
    """The manylinux tag of PEP 600 if the binaries need only glibc, and otherwise the local one."""
    local = local_tag()
    if not local.startswith("linux_"):
        return local
    newest = OLDEST_GLIBC
    for binary in binaries:
        needed = glibc_for(needs_of(binary)) if binary.startswith(ELF_64_LITTLE_ENDIAN) else None
        if needed is None:
            return local
        newest = max(newest, needed)
    return f"manylinux_{newest[0]}_{newest[1]}_{local.removeprefix('linux_')}"


def glibc_for(needs: Needs) -> tuple[int, int] | None:
    """The oldest glibc that meets the needs, if any does alone."""
    if not needs.versions or not all(GLIBC.fullmatch(library) for library in needs.libraries):
        return None
    releases = []
    for version in needs.versions:
        if not (found := re.fullmatch(r"GLIBC_(\d+)\.(\d+)(\.\d+)?", version)):
            return None
        releases.append((int(found[1]), int(found[2])))
    return max(releases)


def needs_of(elf: bytes) -> Needs:
    """Reads what `readelf --dynamic --version-info` shows, so that building needs no further tool."""
    (table,) = struct.unpack_from("<Q", elf, 0x28)
    header_size, count = struct.unpack_from("<HH", elf, 0x3A)
    sections = [Section(*struct.unpack_from("<4xI16xQQII", elf, table + i * header_size)) for i in range(count)]

    def text(section: Section, offset: int) -> str:
        start = sections[section.strings].start + offset
        return elf[start : elf.index(0, start)].decode()

    needs = Needs(set(), set())
    for section in sections:
        if section.kind == DYNAMIC_SECTION:
            entries = struct.iter_unpack("<qQ", elf[section.start : section.start + section.size])
            needs.libraries.update(text(section, name) for kind, name in entries if kind == NEEDED_LIBRARY)
        elif section.kind == VERSIONS_NEEDED_SECTION:
            needs.versions.update(text(section, name) for name in version_names(elf, section))
    return needs


class Section(NamedTuple):
    kind: int
    start: int
    size: int
    strings: int
    entries: int


def version_names(elf: bytes, section: Section) -> Iterable[int]:
    """The section is a linked list of libraries, each with a linked list of versions."""
    library = section.start
    for _ in range(section.entries):
        count, to_first_version, to_next_library = struct.unpack_from("<2xH4xII", elf, library)
        version = library + to_first_version
        for _ in range(count):
            name, to_next_version = struct.unpack_from("<8xII", elf, version)
            yield name
            version += to_next_version
        library += to_next_library
