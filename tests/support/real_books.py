"""Compiles documents under the presets, with no workspace."""

from hashlib import sha256

from msgspec.structs import replace

from generated_code import compile_book
from rulebook.consolidate import consolidate, route
from rulebook.parse import parse_document
from rulebook.read import read_document
from rulebook.workspace.toml_files.book_file import load_presets


def compile_announcements(files):
    """`files` has each document's bytes by its name. Gives the books by id."""
    documents = [
        replace(parse_document(read_document(data), sha256(data).hexdigest()[:12]), path=name)
        for name, data in sorted(files.items())
    ]
    routing = route(documents, {}, [], list(load_presets().values()))
    assert not routing.refused
    return {
        book: compile_book(consolidate(load_presets()[book], portions)[0])
        for book, portions in routing.portions.items()
    }
