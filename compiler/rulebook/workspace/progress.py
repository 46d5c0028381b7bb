"""How long work tells its caller that it goes on."""

from collections.abc import Callable

# What is being done, how many are done, and of how many. Both are 0 where there is nothing to count.
Progress = Callable[[str, int, int], None]


def silently(activity: str, done: int, total: int) -> None:
    """The progress of a caller who does not want to know."""
