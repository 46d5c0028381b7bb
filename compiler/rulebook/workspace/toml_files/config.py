"""Reads `rulebook.toml`, the settings of the whole workspace."""

import keyword
from pathlib import Path, PurePosixPath, PureWindowsPath

from msgspec import Struct

from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import CONFIG, CORPUS, SITE
from rulebook.workspace.toml_files.parsing import parse_toml

DEFAULT_CONFIG = """\
# Marks a rulebook workspace.
format = 1

# Parameters, provisions, ISINs and product codes that reports put first.
watch = []

# How many different people must `rulebook approve` each document. Until they have, it is an error.
# approvals = 2

# The generated package: its name, and the folder that it is written into.
[package]
name = "generated"
folder = "."
"""


class PackageConfig(Struct, frozen=True, forbid_unknown_fields=True):
    name: str = "generated"
    folder: str = "."

    @property
    def path(self) -> str:
        return PurePosixPath(self.folder.replace("\\", "/"), *self.name.split(".")).as_posix()


class Config(Struct, frozen=True):
    watch: tuple[str, ...] = ()
    approvals: int = 0
    package: PackageConfig = PackageConfig()


def read_config(root: Path) -> Config:
    with explaining_os_errors(CONFIG, "read"):
        stored = parse_toml(CONFIG, (root / CONFIG).read_bytes())
    needed = stored.table.get("approvals", 0)
    if type(needed) is not int or needed < 0:
        raise stored.error_at("approvals is a whole number of people, as in `approvals = 2`", "approvals")
    if isinstance(table := stored.table.get("package"), dict) and "approvals" in table:
        raise stored.error_at("`approvals` must stand above the line `[package]`", "package", "approvals")
    config = stored.convert(Config)
    package = config.package
    if not all(piece.isidentifier() and not keyword.iskeyword(piece) for piece in package.name.split(".")):
        raise stored.error_at(f"Python cannot import a package called {package.name!r}", "package", "name")
    pieces = package.path.split("/")
    if PureWindowsPath(package.folder).anchor or ".." in pieces or not package.folder.isprintable():
        raise stored.error_at("the package's folder must lie inside the workspace", "package", "folder")
    if pieces[0].lower() in (CORPUS, SITE) or pieces[0].startswith("."):
        key = "name" if package.folder == "." else "folder"
        raise stored.error_at(f"the package cannot be written into {pieces[0]}/", "package", key)
    if any(not entry.strip() for entry in config.watch):
        raise stored.error_at("an entry of the watch list is empty", "watch")
    return config
