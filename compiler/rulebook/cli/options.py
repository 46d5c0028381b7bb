"""The options that several commands share, and how a command reaches its workspace and prints its answer."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import click

import rulebook
from rulebook.cli.terminal import print_message, print_result, progress

if TYPE_CHECKING:
    from rulebook.workspace.answers.rendering import Answer, Format


class GlobalOptions(NamedTuple):
    """The options that stand before the command."""

    folder: Path
    jobs: int


class _Text(click.ParamType):  # type: ignore[type-arg,unused-ignore]
    name = "text"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        """Repair the argument's encoding: under an ASCII locale, `§` arrives as two undecoded bytes."""
        return str(value).encode(errors="surrogateescape").decode(errors="replace")


_FORMAT = "rulebook.format"
TEXT = _Text()
FILE = click.Path(path_type=Path, readable=False)


def open_workspace() -> rulebook.Workspace:
    """Return the workspace that `-C` names, and note the output format for `printing_saved_answer`."""
    context = click.get_current_context()
    context.meta[_FORMAT] = "json" if context.params.get("as_json") else context.params.get("format", "text")
    global_options: GlobalOptions = context.obj
    return rulebook.Workspace(global_options.folder, jobs=global_options.jobs, progress=progress)


def print_answer(
    answer: Answer, as_json: bool, format: Format = "text", *, is_negative: bool = False
) -> None:
    """Print the answer, and exit 1 if it is negative."""
    print_result(rulebook.render(answer, "json" if as_json else format))
    if is_negative:
        raise click.exceptions.Exit(1)


@contextmanager
def printing_saved_answer(context: click.Context) -> Iterator[None]:
    """Print the answer of a command that fails after it has changed the corpus, and raise again."""
    try:
        yield
    except BaseException as error:
        if answer := getattr(error, "answer", None):
            with suppress(OSError):  # the first error is the one to tell
                print_result(rulebook.render(answer, context.meta[_FORMAT]))
        print_message("\n".join(getattr(error, "__notes__", ())))
        raise


def format_examples(*lines: str) -> str:
    return "\b\nExample:\n" + "\n".join(f"  rulebook {line}" for line in lines)


def count_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _complete_book(context: click.Context, parameter: click.Parameter, start: str) -> list[str]:
    """Return the books that start with these letters. It lists folders, so that it waits for no build."""
    corpus = Path(context.find_root().params.get("folder") or ".", "corpus")
    books = {"/".join(path.parts[-3:-1]) for path in corpus.glob("*/*/book.*")}
    return sorted(book for book in books if book.startswith(start))


book = click.argument("book", type=TEXT, shell_complete=_complete_book)
optional_book = click.argument("book", type=TEXT, required=False, shell_complete=_complete_book)
book_option = click.option(
    "--book", metavar="ID", type=TEXT, shell_complete=_complete_book, help="The book, as VENUE/BOOK."
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
report_format = click.option(
    "--format",
    type=click.Choice(["text", "markdown", "html", "json"]),
    default="text",
    help="The report's form.",
)
on = click.option("--on", metavar="DATE", type=TEXT, help="The day asked about.  [default: today]")
known_on = click.option(
    "--known-on", metavar="DATE", type=TEXT, help="Use only what was announced by this day."
)
language = click.option(
    "--lang", "language", type=click.Choice(["de", "en"]), help="The language of the text."
)
watched = click.option("--watched", is_flag=True, help="Report only what the watch list names.")
site = click.option(
    "--no-site", "site", is_flag=True, flag_value=False, default=True, help="Leave the site as it is."
)
dry_run = click.option("--dry-run", is_flag=True, help="Print the report, and change nothing.")
strict = click.option("--strict", is_flag=True, help="Exit 1 if there is an error among the findings.")
reason = click.option("--reason", type=TEXT, required=True, help="Why.")
by = click.option(
    "--by", metavar="NAME", type=TEXT, help="Who decides.  [default: git's user.name, or the login]"
)
