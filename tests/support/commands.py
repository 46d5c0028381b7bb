"""Runs the real commands, in this process or in one of their own, on a few small documents."""

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from click.testing import CliRunner

from rulebook.cli.program import program

FEES = "testboerse/fees"

FULL_TEXT = """\
Fee Regulations for the Testbörse

As of 2 January 2020

§ 1 Scope

These regulations apply to all participants of the Testbörse.

§ 2 Fees

(1) The admission fee is EUR 500.

(2) The fee for each order is EUR 2.

§ 3 Discounts

Market makers get a discount on the following products:

| Product | Discount |
|---|---|
| FUTA | 10 % |
| OPTB | 20 % |
"""


def amendment(
    old, new, effective="1 March 2021", signed="10 February 2021", ordinal="First", book="Fee Regulations"
):
    """An ordinance that changes the admission fee."""
    return f"""\
{ordinal} Amendment Ordinance to the {book} for the Testbörse

Article 1 Amendment to the {book} for the Testbörse

Insertions are underlined, deletions are crossed out.

§ 2 Fees

(1) The admission fee is EUR <del>{old}</del><ins>{new}</ins>.

[...]

Article 2 Entry into force

This ordinance enters into force on {effective}.

Teststadt, {signed}

Management Board of the Testbörse
"""


FIRST = amendment(500, 600)
SECOND = amendment(600, 750, "1 June 2022", "10 May 2022", "Second")


class Answer(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


class Desk:
    """A workspace, and a folder beside it for the files that arrive."""

    def __init__(self, folder, name="desk"):
        self.root = Path(folder, name)
        self.inbox = Path(folder, f"{name}-inbox")
        self.inbox.mkdir(parents=True, exist_ok=True)

    def run(self, *arguments):
        words = ["-C", str(self.root), *map(str, arguments)]
        result = CliRunner().invoke(program, words, prog_name="rulebook", catch_exceptions=False)
        return Answer(result.exit_code, result.stdout, result.stderr)

    def ok(self, *arguments):
        answer = self.run(*arguments)
        assert answer.code == 0, answer.err
        return answer

    def refused(self, *arguments):
        """The message of a command that exits 2 and changes no file, not even in the cache."""
        before = snapshot(self.root, cache=True)
        answer = self.run(*arguments)
        assert (answer.code, answer.out) == (2, ""), answer.err
        assert snapshot(self.root, cache=True) == before
        return answer.err

    @property
    def site_url(self):
        return f"{(self.root / 'site/build').as_uri()}/"

    def command(self, *arguments):
        return [sys.executable, "-m", "rulebook", "-C", str(self.root), *map(str, arguments)]

    def spawn(self, *arguments, **environment):
        done = subprocess.run(self.command(*arguments), capture_output=True, env=os.environ | environment)
        return Answer(done.returncode, done.stdout.decode(), done.stderr.decode())

    def file(self, name, content):
        path = self.inbox / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def add(self, text, *flags):
        return self.ok("add", self.file("arrived.txt", text), "--no-site", *flags)

    def values(self, on, *flags, book=FEES):
        return [
            entry["value"]
            for entry in self.ok("params", book, "--on", on, "--json", *flags).json["parameters"]
        ]

    def findings(self, code):
        return [found for found in self.run("check", "--json").json["findings"] if found["code"] == code]

    def book_file(self, name="book.toml", book=FEES):
        """A document that `add` has filed is found without the id in its name."""
        folder = self.root / "corpus" / book
        filed = list(folder.glob(name.replace(".", "-????????????.", 1)))
        return filed[0] if len(filed) == 1 else folder / name


def fee_desk(folder, *texts, name="desk"):
    desk = Desk(folder, name)
    desk.ok("init")
    desk.add(FULL_TEXT, "--book", FEES)
    for text in texts:
        desk.add(text)
    return desk


def snapshot(folder, cache=False):
    """Each file's bytes by its path, and None for each folder."""
    files = {}

    def read_folder(path, prefix):
        for entry in sorted(os.scandir(path), key=lambda entry: entry.name):
            name = prefix + entry.name
            if "__pycache__" not in name and (cache or name != ".rulebook"):
                file = Path(entry.path)
                files[name] = file.read_bytes() if file.is_file() else None
                if entry.is_dir(follow_symlinks=False):
                    read_folder(entry, f"{name}/")

    if Path(folder).is_dir():
        read_folder(folder, "")
    return files
