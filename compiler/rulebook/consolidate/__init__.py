"""Consolidates parsed documents into books, each with a version for every day on which it changes.

`route` and `place_letters` take all documents, and say which book each belongs to and which are notices.
`consolidate` then builds one book. Start reading at `book.py`. In the order of the data's flow:

    routing/       which book each document belongs to
    notices/       letters that hold no text of a book
    amendments/    the copies of one ordinance become one act
    revisions/     later letters and redatings move, end or withdraw an act
    schedule/      acts and caveats become dated events
    replay/        events become versions, with the help of:
    redlines/      amendments by redline, and text_merge/ for the text of each provision
    instructions/  amendments by instruction
    provisions/    operations on trees of provisions that all of these share
"""

from rulebook.consolidate.book import consolidate
from rulebook.consolidate.notices.placing import place_letters
from rulebook.consolidate.routing.route import Routing, route

__all__ = ["Routing", "consolidate", "place_letters", "route"]
