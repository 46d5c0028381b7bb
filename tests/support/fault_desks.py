"""A corpus with one fault, and the workspace that is made of it."""

from typing import NamedTuple

from commands import FEES, Desk

TITLES = 'titles = ["Fee Regulations for the Testbörse", "Gebührenordnung für die Testbörse"]\n'


class Fault(NamedTuple):
    code: str
    files: tuple  # the documents' contents
    blanks: dict
    toml: str  # of `book.toml`
    rules: str
    edit: tuple  # an old and a new text, in those two files
    later: tuple  # the documents that arrive after a build
    then: object  # what else happens to the desk


def fault(code, *files, toml="", rules="", edit=(), later=(), then=None, correct=(), **blanks):
    blanks |= dict(zip(("OLD_WORDS", "NEW_WORDS"), correct, strict=False))
    return Fault(code, files, blanks, toml, rules, edit, later, then)


def with_fault(folder, fault):
    desk = Desk(folder)
    desk.ok("init")
    desk.book_file().parent.mkdir(parents=True)
    desk.book_file().write_text(f"format = 1\n{TITLES * ('titles' not in fault.toml)}{fault.toml}", "utf-8")
    if fault.rules:
        desk.book_file("rules.py").write_text(fault.rules, "utf-8")
    for at, content in enumerate(fault.files):
        if (content[:2] == b"PK" and b"xl/" in content) or content[:8] in ("Product;", "Product,"):
            desk.add(content, "--book", FEES, "--effective", "2021-01-04")
        else:
            desk.file(desk.book_file(f"it's {at}.txt"), content)
    for content in fault.later:
        desk.ok("build", "--no-site")
        desk.add(content)
    if fault.then:
        fault.then(desk)
    return desk
