"""A reading in brief: its lines with "^" before what is raised, and the text that its notices question."""

from readings import read
from rulebook.model.reading.blocks import texts_of
from rulebook.model.reading.marked_text import RAISED


def seen(document):
    """Bars part paragraphs and cells. A notice follows as "?" and its text, or "!" if it is grave."""
    reading = read(document)
    texts = list(texts_of(reading.blocks))
    shown = " | ".join(
        "".join(
            "^" * bool(text.marks[at] & RAISED and not (at and text.marks[at - 1] & RAISED)) + character
            for at, character in enumerate(text.text)
        )
        for text in texts
    )
    characters = {origin: own for text in texts for origin, own in zip(text.origins, text.text, strict=True)}
    for notice in reading.notices:
        places = ("".join(map(characters.get, range(*span))) for span in notice.origins)
        shown += f" {'!' if notice.is_grave else '?'}[{'; '.join(places)}]"
    return shown
