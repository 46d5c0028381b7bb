"""Describes an error that is the compiler's own fault."""

import os
import traceback
from pathlib import Path


def describe_crash(error: Exception) -> str:
    """Return a message that asks for a report. With `RULEBOOK_DEBUG`, raise the error instead."""
    if os.environ.get("RULEBOOK_DEBUG"):
        raise error
    if isinstance(error, MemoryError):
        return "there is not enough memory for this"
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}"
    return (
        f"rulebook itself failed ({error!r:.300} at {place}). Please report it; RULEBOOK_DEBUG=1 shows more"
    )
