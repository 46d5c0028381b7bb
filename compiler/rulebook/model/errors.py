"""The errors that reach a user as a message, never as a traceback."""


class RulebookError(Exception):
    """A wrong call or refused input. The message names the cause and what would help."""

    answer: object = None  # of an `add` or a decision that is in the corpus, though its build failed


class UnreadableError(RulebookError):
    """A document that cannot be taken. The caller, who knows the file's name, puts it in front."""


class ChangedError(RulebookError):
    """The file of this path is no longer as the command read it. The command has written nothing."""

    def __str__(self) -> str:
        return f"{self.args[0]} changed while the command ran; run it again"


class NothingKnownError(RulebookError):
    """The question is sound, but no document answers it."""
