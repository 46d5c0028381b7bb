"""The commands that only ask. They write nothing into the workspace but its cache."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import click

import rulebook
from rulebook.cli import options
from rulebook.cli.options import FILE, TEXT, format_examples, open_workspace, print_answer
from rulebook.cli.terminal import print_bytes, print_message, progress

if TYPE_CHECKING:
    from rulebook.workspace.answers.rendering import Format


@click.command("list", epilog=format_examples("list --json"))
@options.as_json
def list_books(as_json: bool) -> None:
    """List the books with their versions, and the notices."""
    print_answer(open_workspace().books(), as_json)


@click.command(epilog=format_examples('show fwb/conditions-for-transactions "§ 27 Abs. 2" --on 2014-05-02'))
@options.book
@click.argument("provision", type=TEXT, nargs=-1, metavar="[PROVISION]")
@options.on
@options.known_on
@options.language
@click.option("--blame", is_flag=True, help="Name the document behind each sentence.")
@options.as_json
def show(as_json: bool, provision: tuple[str, ...], **given: Any) -> None:
    """Print a book or a provision as it applied on a day."""
    shown = open_workspace().show(provision=" ".join(provision) or None, **given)
    print_answer(shown, as_json, is_negative=not shown.is_known)


@click.command(
    epilog=format_examples(
        "params fwb/conditions-for-transactions mistrade.funds --on 2014-05-02",
        'params fwb/conditions-for-transactions --search "ETFs 4 %"',
    )
)
@options.book
@click.argument("name", type=TEXT, required=False)
@click.option(
    "--search",
    metavar="WORDS",
    type=TEXT,
    multiple=True,
    help="Only figures with all these words in their label, name, key or value.",
)
@options.on
@options.known_on
@options.as_json
def params(as_json: bool, search: tuple[str, ...], **given: Any) -> None:
    """List a book's figures on a day, or those under one name."""
    listing = open_workspace().params(search=" ".join(search), **given)
    print_answer(listing, as_json, is_negative=not listing.is_known)


@click.command(
    epilog=format_examples(
        "diff fwb/exchange-rules 2016-03-17 2016-03-18", "diff --all --since 2016-03-14 --format markdown"
    )
)
@options.optional_book
@click.argument("old", metavar="[FROM", type=TEXT, required=False)
@click.argument("new", metavar="TO]", type=TEXT, required=False)
@click.option("--all", "all_books", is_flag=True, help="Report on all books; needs --since.")
@click.option(
    "--since", metavar="DATE", type=TEXT, help="Each change in force or announced from this day on."
)
@options.known_on
@options.language
@options.watched
@options.report_format
@click.option("--exit-code", is_flag=True, help="Exit 1 if there is a difference.")
@options.as_json
def diff(
    book: str | None,
    old: str | None,
    new: str | None,
    all_books: bool,
    since: str | None,
    format: Format,
    exit_code: bool,
    as_json: bool,
    **given: Any,
) -> None:
    """Compare two days, or show the latest amendment."""
    if all_books == (book is not None):
        raise click.UsageError("Name one BOOK, or give --all.")
    if since is not None and old is None:
        impact = open_workspace().changes(since, book, **given)
        print_answer(
            impact, as_json, format, is_negative=exit_code and not all(d.is_empty for d in impact.differences)
        )
    elif since is None and book is not None:
        difference = open_workspace().diff(book, old, new, **given)
        print_answer(difference, as_json, format, is_negative=exit_code and not difference.is_empty)
    else:
        raise click.UsageError(
            "--all needs --since DATE." if all_books else "Give --since or FROM TO, not both."
        )


@click.command(epilog=format_examples('log fwb/conditions-for-transactions "§ 28 (3)"'))
@options.book
@click.argument("subject", metavar="[SUBJECT]", type=TEXT, nargs=-1)
@options.known_on
@options.language
@options.as_json
def log(as_json: bool, subject: tuple[str, ...], **given: Any) -> None:
    """Print the history of a book, a provision, a parameter, or a row by its code or name."""
    print_answer(open_workspace().log(subject=" ".join(subject) or None, **given), as_json)


@click.command(epilog=format_examples("upcoming --watched"))
@options.optional_book
@options.on
@options.known_on
@options.watched
@options.as_json
def upcoming(as_json: bool, **given: Any) -> None:
    """List what is announced and not yet in force, and the days that notices give."""
    print_answer(open_workspace().upcoming(**given), as_json)


@click.command(epilog=format_examples("product FDAX --on 2026-03-02"))
@click.argument("code", type=TEXT)
@options.on
@options.known_on
@options.as_json
def product(as_json: bool, **given: Any) -> None:
    """Print all that the books and notices say of a product, by its ID or ISIN."""
    found = open_workspace().product(**given)
    print_answer(found, as_json, is_negative=not found.is_known)


@click.command(epilog=format_examples("check --strict --max-age 14"))
@options.optional_book
@options.strict
@click.option(
    "--max-age",
    metavar="DAYS",
    type=click.IntRange(0),
    help="Exit 1 if a book's newest document and last confirmation are both older.",
)
@options.as_json
def check(book: str | None, strict: bool, max_age: int | None, as_json: bool) -> None:
    """List the findings."""
    checked = open_workspace().check(book, max_age=max_age)
    fails = any(f.code == "out-of-date" or (strict and f.severity == "error") for f in checked.findings)
    print_answer(checked, as_json, is_negative=fails)


@click.command(
    epilog=format_examples(
        "verify fwb/exchange-rules official.pdf --on 2016-03-18",
        "verify eurex/exchange-rules --params limits.csv --on 2016-05-02",
    )
)
@options.book
@click.argument("file", type=FILE, required=False)
@click.option("--params", "values", metavar="FILE", type=FILE, help="Your own values, as CSV or JSON.")
@click.option("--on", metavar="DATE", type=TEXT, required=True, help="The day on which the file holds.")
@options.known_on
@options.as_json
def verify(file: Path | None, values: Path | None, as_json: bool, **given: Any) -> None:
    """Hold the book against an official text or your own values.

    It exits 1 on any difference.
    """
    if file and not values:
        verification = open_workspace().verify(file=file, **given)
    elif values and not file:
        verification = open_workspace().verify_params(file=values, **given)
    else:
        raise click.UsageError("Give an official text as FILE, or your own values with --params.")
    print_answer(verification, as_json, is_negative=bool(verification.differences))


@click.command(epilog=format_examples("export eurex/exchange-rules --format csv -o limits.csv"))
@options.book
@click.option(
    "--format", type=click.Choice(["json", "csv", "akn", "ics"]), required=True, help="The file's form."
)
@click.option("--on", metavar="DATE", type=TEXT, help="Only what applies on this day.")
@options.language
@click.option("-o", "--output", metavar="PATH", type=FILE, default="-", help="[default: stdout]")
def export(output: Path, **given: Any) -> None:
    """Write a book's values, text or dates for other programs."""
    from rulebook.workspace.system.atomic_writes import write_output

    data = open_workspace().export(**given)
    if str(output) == "-":
        print_bytes(data)
    else:
        write_output(output, data)


@click.command(epilog=format_examples("read circular.pdf --accept"))
@click.argument("file", type=FILE)
@click.option("--accept", is_flag=True, help="Print the new text, plain.")
@click.option("--reject", is_flag=True, help="Print the old text, plain.")
@options.as_json
def read(file: Path, accept: bool, reject: bool, as_json: bool) -> None:
    """Print what the reader sees. It needs no workspace."""
    if accept and reject:
        raise click.UsageError("Give --accept or --reject, not both.")
    side: Literal["new", "old"] | None = "new" if accept else "old" if reject else None
    text = rulebook.read_file(file, side, progress=progress)
    for notice in text.notices:
        print_message(f"warning: {file}: {notice}")
    print_answer(text, as_json)


@click.command(epilog=format_examples("audit circular.pdf"))
@click.argument("document", type=TEXT)
@options.as_json
def audit(document: str, as_json: bool) -> None:
    """Say what became of all that is in a document.

    DOCUMENT is a filed one, or any file. It exits 1 if anything is left over, or the file would be refused.
    """
    audited = open_workspace().audit(document)
    print_answer(audited, as_json, is_negative=bool(audited.left_over or audited.refusal))


COMMANDS = (list_books, show, params, diff, log, upcoming, product, check, audit, verify, export, read)
