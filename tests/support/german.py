"""Finds the English that is left in what the compiler says in German."""

import re

from msgspec import Struct

from rulebook.language.translating import translate_phrase
from rulebook.model.findings.advice import is_command
from rulebook.model.findings.caveat import Caveat, Lack
from rulebook.model.findings.finding import Finding
from rulebook.workspace.compiling.session import open_for_reading
from rulebook.workspace.system.workers import Workers

QUOTED = re.compile(r"„.*?“(?=[\s.,:;)]|$)|`[^`]*`|--[\w-]+|\S+[/._]\w\S*", re.DOTALL)
# None of these is a German word too.
ENGLISH = re.compile(
    r"(?i)\b(?:the|and|or|of|to|is|are|has|have|it|its|not|no(?!\.)|with|from|that|this|may|more|by|for|on|as|"
    r"rows?|cells?|lines?|pages?|tables?|columns?|figures?|documents?|amendment|german|english|until|read)\b"
)


def english_in(phrase):
    """Its German text, if that has an English word outside quotation marks."""
    texts = translate_phrase(phrase)
    german = texts.get("de") or texts.get("en", "")
    return german if not is_command(german) and ENGLISH.search(QUOTED.sub("", german)) else ""


def phrases_of(root):
    """Each finding, line of advice and reason of a workspace."""
    found, seen = {}, set()
    with open_for_reading(root, Workers()) as session:
        books = [session.book(name) for name in session.books(None)]
        kept = [*books, *session.compilation.all_findings()]
    waiting = list(kept)
    while waiting:
        item = waiting.pop()
        if isinstance(item, Finding):
            found |= dict.fromkeys((item.said, *item.advised))
        elif isinstance(item, Caveat | Lack):
            found[item.why] = None
        elif isinstance(item, Struct | tuple | list | dict) and id(item) not in seen:
            seen.add(id(item))
            if isinstance(item, Struct):
                waiting += (getattr(item, name) for name in item.__struct_fields__)
            else:
                waiting += item.values() if isinstance(item, dict) else item
    return [phrase for phrase in found if phrase]
