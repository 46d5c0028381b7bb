"""The tokens of inline markup: Markdown's own with its footnotes (`[^name]`), and some HTML."""

import re
from collections.abc import Iterator
from itertools import count

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import DELETED, INSERTED, STRUCK, UNDERLINED, Colour

_NOTE_NAME = r"[^\s\[\]^]{1,40}"
_NOTE = lazy_regex(rf"\[\^(?P<name>{_NOTE_NAME})\]:")
BOLD = 1 << 8  # no mark of the model: it tells headings and bold cells
TAG_MARKS = {
    "ins": INSERTED,
    "u": UNDERLINED,
    "del": DELETED,
    "s": STRUCK,
    "strike": STRUCK,
    "mark": Colour.HIGHLIGHT,
    "b": BOLD,
    "strong": BOLD,
    **{f"h{level}": BOLD for level in range(1, 7)},
}
_HEADINGS = tuple(f"h{level}" for level in range(1, 7))
_CONTAINERS = ("div", "blockquote", "center", "section", "aside", "details", "summary")
BLOCK_TAGS = ("p", "li", "ul", "ol", *_CONTAINERS, *_HEADINGS)
TABLE_TAGS = ("table", "thead", "tbody", "tfoot", "caption", "colgroup", "col", "tr", "td", "th")
_OTHER_TAGS: tuple[str, ...] = ("i", "em", "sup", "sub", "span", "font", "a", "code", "small", "big", "nobr")
_OTHER_TAGS += ("script", "style", "template")
EMPTY_TAGS = ("img", "br", "hr", "wbr", "col")
_TAG_NAMES = "|".join((*TAG_MARKS, *BLOCK_TAGS, *TABLE_TAGS, *_OTHER_TAGS, *EMPTY_TAGS))
_ATTRIBUTE = r"""\s{1,40}(?:[\w:-]{1,40}[ ]?=[ ]?(?:"[^"<>]{0,2000}"|'[^'<>]{0,2000}'|[^\s"'<>]{1,200})
    |hidden|open|nowrap)"""

_TOKEN_START = lazy_regex(r"[\\<&!\[~*_`\n^$]")
TOKEN = lazy_regex(
    rf"""
    (?={_TOKEN_START.pattern})(?:
      \\(?P<escaped>[!-/:-@\[-`{{-~]|(?=\n))                                  # \*
    | (?:<sup>|\^)(?P<numerator>\d{{1,4}})(?:</sup>|\^)(?:[/⁄]|&frasl;)       # ^1^/~32~
        (?:<sub>|~)(?P<denominator>\d{{1,4}})(?:</sub>|~)
    | <(?P<closing>/)?(?P<tag>{_TAG_NAMES})(?P<attributes>(?:{_ATTRIBUTE}){{0,20}})\s{{0,9}}/?>   # <del>
    | <(?P<address>(?:https?://|mailto:|www\.)(?:[^\s<>]|(?<=-)\n)+|[\w.+-]{{1,64}}@[\w.-]+)>  # <http://example.org>
    | <!--(?:(?!<!--|-->)[\s\S])*+-->
    | (?<![^\n])\[[^\[\]\n^]{{1,40}}\]:[ ](?:\#|<>)[ ]["'(][^\n]*             # [//]: # (a comment)
    | (?P<picture>!\[[^\[\]\n]*\]\([^()\n]*\))                                # ![logo](logo.png)
    | \[\^(?P<note>{_NOTE_NAME})\]                                                  # [^1]
    | \^(?P<raised>[-−+(]?[\w,]{{1,12}}\)?|\*{{1,3}})\^                       # ^1^
    | \^\{{(?P<in_braces>[^{{}}$\n]{{1,12}})\}}                               # ^{{-4}}
    | \$(?:\{{[ ]?\}})?\^\{{?(?P<in_formula>[^{{}}$\n]{{1,12}})\}}?\$         # $^{{1}}$
    | (?<![\w$])(?P<dollars>\$\$?)                                            # $2{{,}}5\,\%$, $75$
        (?=[\d.,]{{1,20}}\$|[^$\n]{{0,300}}?(?:\\(?:[a-z]{{2}}|[%,$])|\^[{{\d]|\{{,\}}))
        (?P<formula>(?!\s)(?:\\\$|(?!~~|\*\*|\[\^)[^$\n|<]){{1,300}}+)
        (?<!\s)(?-i:(?<![A-Z]))(?P=dollars)(?![ ]?\d|\$)                      # but not "$5^1^ or HK$ 40"
    | (?P<link>\[)(?=[^\[\]]{{1,500}}(?P<target>\]\((?:https?:|mailto:|www\.|[#/]|[\w./-]+\.[a-z]{{2,4}}\b)
        (?:[^()\n]|\([^()\n]*\))*\)))                                         # [fees](http://example.org)
    | (?P<entity>&(?:\#\d{{1,7}}|\#x[0-9a-f]{{1,6}}|[a-z][a-z0-9]{{1,30}});)  # &sect;
    | (?P<tildes>~~+)
    | ~(?P<lowered>(?!\s)[^~\n|<*&\[\\]{{1,80}})(?<![\s(])~(?!~)              # CO~2~
    | (?P<emphasis>\*+|_+|`+)
    | (?P<blank>\n[^\S\n]*(?=\n))
    )""",
    re.VERBOSE | re.IGNORECASE,
)
# What follows a star that opens no emphasis, as in "22:10*</td>" or "<sup>*</sup> and".
NO_WORD = lazy_regex(
    rf"(?:</\w{{1,9}}>){{0,9}}?(?:[\s|)]|\Z|</?(?:br|{'|'.join((*BLOCK_TAGS, *TABLE_TAGS))})\b)|</sup>",
    re.IGNORECASE,
)


def opens_note(source: str, index: int) -> bool:
    is_first = not source[max(0, index - 4) : index].rpartition("\n")[2].strip()
    return is_first and bool(_NOTE.match(source, index))


def find_tokens(source: str) -> Iterator[re.Match[str]]:
    """Yield what `TOKEN.finditer` does, but try the pattern only at characters that can start a token."""
    position = 0
    while start := _TOKEN_START.search(source, position):
        token = TOKEN.match(source, start.start())
        position = token.end() if token else start.end()
        if token:
            yield token


def number_footnotes(source: str) -> dict[str, str]:
    """Map the name of each footnote to its mark. A word gets a number that no other footnote has."""
    names = dict.fromkeys(note["name"] for note in _NOTE.finditer(source) if opens_note(source, note.start()))
    free = (str(number) for number in count(1) if str(number) not in names)
    return {name: name if name.isdecimal() else next(free) for name in names}
