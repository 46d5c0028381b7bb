"""The command `init`: makes a new workspace. It adds what is missing, and overwrites nothing."""

from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.committing import commit
from rulebook.workspace.config import DEFAULT_CONFIG
from rulebook.workspace.dependencies import INSTALLED_FOLDER
from rulebook.workspace.file_errors import explained
from rulebook.workspace.fingerprints import files_below
from rulebook.workspace.layout import (
    BOOK_FILE,
    CACHE,
    CONFIG,
    CORPUS,
    LOCK_FILE,
    SITE_BUILD,
    SITE_CONFIG,
    SITE_SOURCES,
    is_litter,
)
from rulebook.workspace.writing import PARTIAL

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

    wanted = (_sample_files() if sample else {}) | {SITE_CONFIG: DEFAULT_SITE_CONFIG.encode()}
    with explained(root, "create"):
        (root / CORPUS).mkdir(parents=True, exist_ok=True)
        files = {path: data for path, data in wanted.items() if not (root / path).exists()}
        for name, lines in _GIT_LINES.items():
            before = (root / name).read_bytes() if (root / name).exists() else b""
            if missing := [line.encode() for line in lines if line.encode() not in before.splitlines()]:
                ending = b"\n" if before and not before.endswith(b"\n") else b""
                files[name] = before + ending + b"\n".join([*missing, b""])
        if not (root / CONFIG).exists():
            files[CONFIG] = DEFAULT_CONFIG.encode()  # last, since it marks the workspace as whole
    commit(root, files)


def _sample_files() -> dict[str, bytes]:
    # A wheel carries the repository's corpus; a checkout has it beside the source.
    for folder in (INSTALLED_FOLDER / "sample" / _SAMPLE, INSTALLED_FOLDER.parents[1] / CORPUS / _SAMPLE):
        if folder.is_dir():
            files = files_below(folder, is_litter, f"{CORPUS}/{_SAMPLE}/")
            return {path: Path(entry).read_bytes() for path, entry in files}
    raise RulebookError("this installation lacks the sample; install rulebook-compiler again")
