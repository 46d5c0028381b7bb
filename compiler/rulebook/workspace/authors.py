"""Who makes a decision."""

import getpass
import subprocess
from contextlib import suppress
from pathlib import Path

from rulebook.model.errors import RulebookError


def current_author(root: Path) -> str:
    """Git's `user.name`, else the login."""
    with suppress(OSError, subprocess.SubprocessError):
        command = ["git", "config", "user.name"]
        answer = subprocess.run(command, cwd=root, capture_output=True, stdin=subprocess.DEVNULL, timeout=10)
        if name := answer.stdout.decode(errors="replace").strip():
            return name
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        raise RulebookError("who decides this? Give your name with --by") from None
