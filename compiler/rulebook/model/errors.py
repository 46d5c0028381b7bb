"""The errors that reach a user as a message, never as a traceback."""


class RulebookError(Exception):
    """A wrong call or refused input. The message names the cause and what would help."""


class UnreadableError(RulebookError):
    """A document that cannot be taken. The caller, who knows the file's name, puts it in front."""


class NothingKnownError(RulebookError):
    """The question is sound, but no document answers it."""
