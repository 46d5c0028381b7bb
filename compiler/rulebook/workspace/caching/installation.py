"""Fingerprints the installed compiler and its libraries, so that no release reads another's cache.

It imports neither the libraries nor `importlib.metadata`, which would be slow.
"""

import io
import os
import re
import sys
import zlib
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from rulebook.model.patterns import lazy_regex
from rulebook.workspace.caching.cache import digest
from rulebook.workspace.caching.fingerprints import is_bytecode, stamp_folder, walk_files

INSTALLED_FOLDER = Path(sys.modules["rulebook"].__path__[0])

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
_VERSION = lazy_regex(rb"^Version:\s*(?P<version>\S+)", re.MULTILINE)


@cache
def installation_stamp() -> str:
    """Return a digest that changes whenever `compiler_fingerprint` does, and on a new installation.

    It reads only sizes and times, so it is the quicker of the two.
    """
    return digest(sys.version, stamp_folder(INSTALLED_FOLDER), _libraries_stamp())


@cache
def compiler_fingerprint() -> str:
    """Return a digest of the content of the compiler's files, and of its libraries' versions."""
    whole = sha256(f"{sys.version_info[:2]} {_libraries_stamp()}".encode())
    for path, entry in walk_files(INSTALLED_FOLDER, is_bytecode):
        with io.FileIO(entry) as file:  # `Path.read_bytes` takes twice as long over a thousand small files
            whole.update(os.fsencode(path) + file.read())
    return whole.hexdigest()


@cache
def _libraries_stamp() -> str:
    """Return a digest of the libraries. A copy with no recorded version is stamped by its files."""
    parts: list[object] = []
    for name, records in _find_installed_versions().items():
        parts.append([os.fsencode(version) for _, version in records])
        if found := find_module_file(LIBRARIES[name]):
            file, checksum = found
            is_bare = file.stem == "__init__" and str(file.parents[1]) not in dict(records)
            parts.append((checksum, stamp_folder(file.parent) if is_bare else ""))
    return digest(parts)


def _find_installed_versions() -> dict[str, list[tuple[str, str]]]:
    """Return, for each distribution, the folders of `sys.path` that have it, each with its version."""
    found: dict[str, list[tuple[str, str]]] = {name: [] for name in LIBRARIES}
    for folder in dict.fromkeys(map(os.path.abspath, sys.path)):
        with suppress(OSError):
            for record in sorted(name for name in os.listdir(folder) if name.endswith(_RECORDS)):  # noqa: PTH208
                if (name := record.lower().partition("-")[0].partition(".")[0]) in found:
                    found[name].append((folder, f"{record} {_read_version(Path(folder, record))}"))
    return found


def _read_version(record: Path) -> str:
    for name in ("METADATA", "PKG-INFO"):
        with suppress(OSError), (record / name).open("rb") as file:
            if found := _VERSION.search(file.read(1000)):
                return found["version"].decode(errors="replace")
    return ""


def find_module_file(module: str) -> tuple[Path, int] | None:
    """Return the file that importing the module would run, with its checksum."""
    with suppress(ImportError, ValueError, OSError):
        if (spec := find_spec(module)) and spec.origin:
            return Path(spec.origin), zlib.crc32(Path(spec.origin).read_bytes())
    return None
