"""Tells which versions of the libraries are installed, without importing them or `importlib.metadata`."""

import os
import re
import sys
import zlib
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

# By distribution, its module: all that we depend on, and what those use to parse or to render.
LIBRARIES = {
    "click": "click",
    "cssselect2": "cssselect2",
    "jinja2": "jinja2",
    "lxml": "lxml",
    "markdown": "markdown",
    "markupsafe": "markupsafe",
    "mergedeep": "mergedeep",
    "mkdocs": "mkdocs",
    "msgspec": "msgspec",
    "pathspec": "pathspec",
    "pypdfium2": "pypdfium2",
    "pyyaml": "yaml",
    "rapidfuzz": "rapidfuzz",
    "tinycss2": "tinycss2",
    "tomlkit": "tomlkit",
    "webencodings": "webencodings",
}
_RECORDS = (".dist-info", ".egg-info")  # lxml-6.0.1.dist-info
_VERSION = re.compile(rb"^Version:\s*(?P<version>\S+)", re.MULTILINE)


def installed_versions() -> dict[str, list[tuple[str, str]]]:
    """By distribution, each folder of `sys.path` that has it, with its version, in the order of the path."""
    found: dict[str, list[tuple[str, str]]] = {name: [] for name in LIBRARIES}
    for folder in dict.fromkeys(map(os.path.abspath, sys.path)):
        with suppress(OSError):
            for record in sorted(name for name in os.listdir(folder) if name.endswith(_RECORDS)):  # noqa: PTH208
                if (name := record.lower().partition("-")[0].partition(".")[0]) in found:
                    found[name].append((folder, f"{record} {_version_in(Path(folder, record))}"))
    return found


def _version_in(record: Path) -> str:
    for name in ("METADATA", "PKG-INFO"):
        with suppress(OSError), (record / name).open("rb") as file:
            if found := _VERSION.search(file.read(1000)):
                return found["version"].decode(errors="replace")
    return ""


def first_file(module: str) -> tuple[Path, int] | None:
    """The file that importing the module would run, with its checksum."""
    with suppress(ImportError, ValueError, OSError):
        if (spec := find_spec(module)) and spec.origin:
            return Path(spec.origin), zlib.crc32(Path(spec.origin).read_bytes())
    return None
