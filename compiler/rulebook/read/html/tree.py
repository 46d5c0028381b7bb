"""Parses a page into elements as a browser would nest them, and collects its style sheets."""

import re
from collections.abc import Mapping
from itertools import groupby
from urllib.parse import unquote

from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element, parse_html
from rulebook.read.html.css.cascade import StyleSheet

PAGE_END = lazy_regex(r"</(?:body|html)\s*>", re.IGNORECASE)
EQUATION = "equation-as-picture"  # a tag of our own

# The parser ends these at the next paragraph or cell. A browser does not, and their marks would be lost.
_SHIELDED = ("u", "s", "strike", "b", "font", "span")
_SHIELD = "shielded-"
_INLINE = lazy_regex(rf"<(/?)(?=(?:{'|'.join(_SHIELDED)})[\s>])", re.IGNORECASE)
_WORD_EQUATION = "<!--[if gte msEquation"  # Word keeps the equation in a comment, and shows a picture of it
_IMPORT = lazy_regex(r"@import\s*+[^\n;]{0,300}", re.IGNORECASE)
_FONTS = lazy_regex(r"//fonts\.|typekit|font-?awesome")


def parse_page(text: str) -> Element:
    text = PAGE_END.sub("", text).replace(_WORD_EQUATION, f"<{EQUATION}></{EQUATION}>{_WORD_EQUATION}")
    root = parse_html(_INLINE.sub(rf"<\1{_SHIELD}", text))
    for tag in _SHIELDED:
        for element in list(root.iter(_SHIELD + tag)):
            element.tag = tag
    _group_rows(root)
    return root


def _group_rows(root: Element) -> None:
    """Put rows into a <tbody> where they have none, as selectors expect."""
    for table in list(root.iter("table")):
        for rows in [list(group) for is_row, group in groupby(table, lambda e: e.tag == "tr") if is_row]:
            body = table.makeelement("tbody")
            rows[0].addprevious(body)
            body.extend(rows)


def collect_style_sheets(root: Element, archived: Mapping[str, str]) -> tuple[list[StyleSheet], bool]:
    """Return the style sheets in their order, and whether they are all that the page asks for."""
    sheets, unlinked, is_complete = [], dict(archived), True
    for element in root.iter("style", "link"):
        if not _applies(element):
            continue
        text, media = element.text or "", element.get("media", "")
        if element.tag == "link":
            link = unquote(element.get("href", "")).lstrip("./")
            address = next((each for each in archived if link and each.endswith(link)), "")
            text = archived.get(address, "")
            unlinked.pop(address, None)
            is_for_print = media.strip().lower() == "print" and "onload" not in element.attrib
            is_complete &= bool(address or is_for_print or _FONTS.search(link))
        elif not archived:
            is_complete &= all(map(_FONTS.search, _IMPORT.findall(text)))
        sheets.append(StyleSheet(text, media))
    # The others were imported, and so come before the sheets that import them.
    return [*map(StyleSheet, unlinked.values()), *sheets], is_complete


def _applies(element: Element) -> bool:
    if next(element.iterancestors("template", "noscript"), None) is not None:
        return False
    if element.tag == "style":
        return element.get("type", "").lower() in ("", "text/css")
    relations = element.get("rel", "").lower().split()
    return "stylesheet" in relations and "alternate" not in relations and "disabled" not in element.attrib
