"""The commands that make and rebuild a workspace."""

from __future__ import annotations

import json
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import rulebook
from rulebook.cli import options
from rulebook.cli.options import FILE, TEXT, format_examples, open_workspace, print_answer
from rulebook.cli.terminal import print_message, print_result

if TYPE_CHECKING:
    from rulebook.workspace.answers.rendering import Format
    from rulebook.workspace.answers.results import Built


@click.command(epilog=format_examples("-C desk init --sample"))
@click.option("--sample", is_flag=True, help="Start with the documents of a fictional exchange.")
@options.as_json
@click.pass_obj
def init(global_options: options.GlobalOptions, sample: bool, as_json: bool) -> None:
    """Make a new workspace. It overwrites nothing."""
    root = rulebook.Workspace.init(global_options.folder, sample=sample).root
    step = "build" if sample else "add FILE"
    call = "rulebook" if global_options.folder == Path() else f"rulebook -C {global_options.folder}"
    print_result(
        json.dumps({"root": str(root)}) if as_json else f"{root} is a workspace. Next: {call} {step}"
    )


@click.command(
    epilog=format_examples(
        "add circular.pdf --dry-run",
        "add ticks.csv --book musterboerse/ticks --effective 2025-01-02 --decimal-separator ,",
    )
)
@click.argument("files", metavar="FILE_OR_DIR...", type=FILE, nargs=-1, required=True)
@options.book_option
@click.option("--effective", metavar="DATE", type=TEXT, help="The day on which it takes effect.")
@click.option("--until", metavar="DATE", type=TEXT, help="The last day on which it applies.")
@click.option(
    "--supersedes", metavar="DOCUMENT", type=TEXT, help="The id or path of the one that it replaces."
)
@click.option("--appendix", metavar="NAME", type=TEXT, help="The appendix that a spreadsheet replaces.")
@click.option(
    "--decimal-separator", type=click.Choice([".", ","]), help="For a spreadsheet that does not tell."
)
@click.option(
    "--form",
    type=click.Choice(["full-text", "redline", "instructions", "notice"]),
    help="What the document is.",
)
@click.option("--language", type=click.Choice(["de", "en"]), help="The language of all its text.")
@options.dry_run
@options.site
@options.watched
@options.report_format
@options.as_json
def add(as_json: bool, format: Format, **given: Any) -> None:
    """File documents, rebuild, and print what changed.

    The book, language and dates come from the document. Flags override it and are kept in book.toml; adding
    the file again updates them. If one file is refused, none is added.
    """
    added = open_workspace().add(**given)
    print_answer(added, as_json, format)
    if format in ("markdown", "html") and not as_json:  # that report is of the documents alone
        from rulebook.workspace.answers.rendering import format_unbuilt

        print_message("\n".join(format_unbuilt(added.unbuilt)).lstrip())


@click.command(epilog=format_examples("build", "build --check --strict"))
@options.site
@options.strict
@click.option("--check", is_flag=True, help="Write nothing, and exit 1 if the generated package is stale.")
@options.as_json
def build(site: bool, strict: bool, check: bool, as_json: bool) -> None:
    """Build the generated package and the site."""
    built = open_workspace().build(site=site, check=check)
    print_answer(built, as_json, is_negative=bool(built.stale or (strict and built.errors)))


@click.command(epilog=format_examples("serve --port 8080", "serve --edit"))
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="[default: 8000, or else a free one]"
)
@click.option("--edit", is_flag=True, help="Let its pages approve, resolve, correct and redate.")
def serve(port: int | None, edit: bool) -> None:
    """Serve the site on loopback, rebuilt when the corpus changes."""

    def on_build(outcome: Built | Exception) -> None:
        print_message(f"error: {outcome}" if isinstance(outcome, Exception) else rulebook.render(outcome))

    with suppress(KeyboardInterrupt):
        open_workspace().serve(
            port, edit=edit, on_ready=lambda url: print_result(f"Serving on {url}"), on_build=on_build
        )


@click.command(epilog=format_examples("wheel -o dist"))
@click.option(
    "-o", "--output", metavar="FOLDER", type=FILE, help="Where it goes.  [default: dist in the workspace]"
)
@options.as_json
def wheel(output: Path | None, as_json: bool) -> None:
    """Build the package, and write it as a wheel to install."""
    print_answer(open_workspace().wheel(output), as_json)


COMMANDS = (init, add, build, wheel, serve)
