"""What a user is told when the fault is the compiler's own."""

import os
import traceback
from pathlib import Path


def describe_crash(error: Exception) -> str:
    if os.environ.get("RULEBOOK_DEBUG"):
        raise error
    if isinstance(error, MemoryError):
        return "there is not enough memory for this"
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}"
    return (
        f"rulebook itself failed ({error!r:.300} at {place}). Please report it; RULEBOOK_DEBUG=1 shows more"
    )
