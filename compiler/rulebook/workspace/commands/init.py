"""The command `init`: makes a new workspace. It adds what is missing, and overwrites nothing."""

from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.caching.fingerprints import walk_files
from rulebook.workspace.caching.installation import INSTALLED_FOLDER
from rulebook.workspace.system.atomic_writes import PARTIAL
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import (
    BOOK_FILE,
    CACHE,
    CONFIG,
    CORPUS,
    LOCK_FILE,
    SITE_BUILD,
    SITE_CONFIG,
    SITE_SOURCES,
    is_ignored_name,
)
from rulebook.workspace.system.transaction import commit_files
from rulebook.workspace.toml_files.config import DEFAULT_CONFIG

_SAMPLE = "musterboerse"
_GIT_LINES = {
    ".gitignore": (f"/{CACHE}/", f"/{SITE_BUILD}/", f"/{SITE_SOURCES}/", "__pycache__/", f"*{PARTIAL}"),
    # Documents stay byte for byte. Decisions and names are one a line, so a merge can keep both people's.
    ".gitattributes": (
        f"/{CORPUS}/** -text",
        *(f"/{CORPUS}/*/*/{name} text merge=union" for name in (BOOK_FILE, LOCK_FILE)),
    ),
}


def create_workspace(root: Path, *, sample: bool) -> None:
    from rulebook.emit.site import DEFAULT_CONFIG as DEFAULT_SITE_CONFIG

    wanted = (_read_sample() if sample else {}) | {SITE_CONFIG: DEFAULT_SITE_CONFIG.encode()}
    with explaining_os_errors(root, "create"):
        (root / CORPUS).mkdir(parents=True, exist_ok=True)
        files = {path: data for path, data in wanted.items() if not (root / path).exists()}
        for name, lines in _GIT_LINES.items():
            before = (root / name).read_bytes() if (root / name).exists() else b""
            if missing := [line.encode() for line in lines if line.encode() not in before.splitlines()]:
                ending = b"\n" if before and not before.endswith(b"\n") else b""
                files[name] = before + ending + b"\n".join([*missing, b""])
        if not (root / CONFIG).exists():
            files[CONFIG] = DEFAULT_CONFIG.encode()  # last, since it marks the workspace as whole
    commit_files(root, files)


def _read_sample() -> dict[str, bytes]:
    # A wheel carries the repository's corpus; a checkout has it beside the source.
    for folder in (INSTALLED_FOLDER / "sample" / _SAMPLE, INSTALLED_FOLDER.parents[1] / CORPUS / _SAMPLE):
        if folder.is_dir():
            files = walk_files(folder, is_ignored_name, f"{CORPUS}/{_SAMPLE}/")
            return {path: Path(entry).read_bytes() for path, entry in files}
    raise RulebookError("this installation lacks the sample; install rulebook-compiler again")
