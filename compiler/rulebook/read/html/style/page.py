"""Presents a page's elements as a browser does, each with its style, its box and its text's appearance."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import filterfalse
from typing import NamedTuple

import msgspec

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import DELETED, RAISED, STRUCK, UNDERLINED
from rulebook.read.files.markup import Element
from rulebook.read.html.css.cascade import Cascade, CascadedStyle
from rulebook.read.html.css.properties import Style
from rulebook.read.html.style.appearance import (
    BACKWARDS,
    UNSURE_STYLE,
    ElementFacts,
    TextLook,
    compute_look,
    compute_ruler,
)
from rulebook.read.html.style.boxes import BoxVisibility, CssBox, compute_box, strikes_through
from rulebook.read.html.style.defaults import CLASS_OF_CHANGE, HEADINGS, conventional_style, default_style
from rulebook.read.html.style.footnotes import FootnoteLinks, is_named_note, is_named_reference, names_in
from rulebook.read.typography.number_caveats import make_caveat

_NO_TEXT = frozenset(
    """head script style template noscript nav svg iframe object title datalist rp noembed noframes audio
    video canvas meter progress""".split()  # noqa: SIM905
)
_NAVIGATION_OR_COMMENT = lazy_regex(
    r"msotoc\w+|doc-toc|navigation|msocommentreference|msocomanchor|msocomtxt|"
    + Vocabulary("style_names").any_of("CONTENTS_CLASS")
)
_ATTRIBUTES = frozenset(  # those that bear on how an element is shown
    """align background bgcolor class color dir epub:type face hidden mathcolor open popover role size style
    text""".split()  # noqa: SIM905
)
_WHOLE_PAGE = ("html", "body")
_PICTURES = ("img", "picture", "video", "svg", "canvas")
_OPENERS = "//*[@aria-expanded or @data-toggle='collapse' or @data-bs-toggle='collapse']"
# A script shows these as soon as the page has loaded or is scrolled.
_REVEALED = frozenset(("data-aos", "ng-cloak", "v-cloak", "elementor-invisible", "wow"))
_HIDING = ("display", "visibility", "opacity", "height", "max-height", "content-visibility")
_MOST_UNSURE_RULES = 8  # for one element
_FLAT_SUPERSCRIPT = make_caveat(say("a style sets this superscript like the text beside it"))


@dataclass(frozen=True, eq=False, slots=True)
class ComputedStyle:
    """How an element is shown. Elements that are alike, in parents that are alike, share one."""

    style: Style
    variables: dict[str, str]
    box: CssBox
    look: TextLook

    def with_caveat(self, caveat: UnreadPart) -> "ComputedStyle":
        return replace(self, look=msgspec.structs.replace(self.look, caveat=caveat))


class HtmlNode(NamedTuple):
    element: Element
    computed: ComputedStyle

    @property
    def tag(self) -> str:
        return str(self.element.tag)


class _Traits(NamedTuple):
    """All that can make two children of one parent look different."""

    tag: str
    rules: tuple[int, ...]
    attributes: tuple[tuple[str, str], ...] = ()
    is_link: bool = False
    has_target: bool = False
    is_note: bool = False
    is_reference: bool = False
    holds_picture: bool = False
    is_panel: bool = False  # a click opens it


WINDOW_STYLE = ComputedStyle({}, {}, CssBox(), TextLook())


class HtmlPage:
    def __init__(self, root: Element, cascade: Cascade) -> None:
        self.notes = FootnoteLinks(root)
        self._cascade = cascade
        self._panels = _find_panel_ids(root)
        self._pictured = {
            parent for picture in root.iter(*_PICTURES) for parent in _find_picture_frames(picture)
        }
        self._present = lru_cache(maxsize=4096)(self._compute_with_unsure_rules)

    def style_element(self, element: Element, outer: ComputedStyle) -> HtmlNode | None:
        """Return the element with its style, or None if it is hidden, a control, navigation or contents."""
        tag = element.tag
        if not isinstance(tag, str) or tag in _NO_TEXT or element in self.notes.left_out:
            return None
        if tag == "button" and next(element.iterancestors(*HEADINGS, "th"), None) is None:
            return None
        traits = _Traits(
            tag,
            self._cascade.matching_rules(element),
            tuple([pair for pair in element.items() if pair[0] in _ATTRIBUTES or pair[0] in _REVEALED]),
            tag == "a" and not element.get("href", "#").startswith("#"),
            tag == "a" and "href" in element.attrib,
            element in self.notes.marks,
            element in self.notes.references,
            element in self._pictured or self._has_backdrop(element),
        )
        if name := element.get("id"):
            if _NAVIGATION_OR_COMMENT.fullmatch(name.lower()) and tag not in _WHOLE_PAGE:
                return None
            is_note = traits.is_note or is_named_note(tag, [name.lower()])
            traits = traits._replace(is_note=is_note, is_panel=traits.is_note or name in self._panels)
        if not (computed := self._present(traits, outer)):
            return None
        node = HtmlNode(element, computed)
        return (
            HtmlNode(element, computed.with_caveat(caveat))
            if (caveat := self._find_content_caveat(node))
            else node
        )

    def _find_content_caveat(self, node: HtmlNode) -> UnreadPart | None:
        """Return a caveat that depends on what the element holds."""
        element, look = node.element, node.computed.look
        if look.is_backwards and len(element):
            return BACKWARDS
        if (
            node.tag == "sup"
            and not look.rise
            and "font-size" not in node.computed.style
            and _has_digit(element)
        ):
            return _FLAT_SUPERSCRIPT
        for name in self._cascade.pseudo_elements:
            line = self.style_pseudo_element(node, name)
            is_line = line and strikes_through(line.style, line.look.ruler) and node.tag not in HEADINGS
            if is_line and _has_digit(element):
                return UNSURE_STYLE
        return None

    def style_pseudo_element(self, node: HtmlNode, name: str) -> ComputedStyle | None:
        """Return the style of the node's "before", "after" or "marker", if that has content."""
        rules = (
            self._cascade.matching_rules(node.element, name) if name in self._cascade.pseudo_elements else ()
        )
        computed = self._present(_Traits(f"::{name}", rules), node.computed) if rules else None
        return (
            computed
            if computed and computed.style.get("content", "none").lower() not in ("none", "normal")
            else None
        )

    def _has_backdrop(self, element: Element) -> bool:
        """Tell whether the element's ::before or ::after may be painted behind its text."""
        rules = [
            n for name in self._cascade.pseudo_elements for n in self._cascade.matching_rules(element, name)
        ]
        return bool(rules) and self._cascade.sets_property(rules, "background")

    def _compute_with_unsure_rules(self, traits: _Traits, outer: ComputedStyle) -> ComputedStyle | None:
        """Compute a style. It gets a caveat if the rules that may or may not apply make a difference."""
        sure = tuple(filter(self._cascade.is_sure, traits.rules))
        unsure_rules = [number for number in traits.rules if number not in sure]
        choices = [sure, *(tuple(sorted((*sure, number))) for number in unsure_rules[:_MOST_UNSURE_RULES])]
        if len(unsure_rules) > 1:
            choices.append(traits.rules)
        ways = [self._compute_style(traits._replace(rules=rules), outer) for rules in choices]
        if len(ways) == 1 or len(set(map(_visible_effect, ways))) == 1:
            return ways[0]
        # What may be shown is read.
        computed = min(filter(None, ways), key=lambda way: (way.look.is_hidden, "content" not in way.style))
        return computed.with_caveat(UNSURE_STYLE)

    def _compute_style(self, traits: _Traits, outer: ComputedStyle) -> ComputedStyle | None:
        attributes = dict(traits.attributes)
        names, classes = names_in(attributes), attributes.get("class", "").lower().split()
        unknown = [name for name in classes if name not in self._cascade.classes]
        defaults = default_style(traits.tag, attributes)
        defaults |= conventional_style(unknown, lacks_sheet=not self._cascade.is_complete)
        inherited = CascadedStyle(outer.style, outer.variables)
        style, variables = self._cascade.compute(
            defaults, traits.rules, attributes.get("style", ""), inherited
        )
        is_navigation = traits.tag not in _WHOLE_PAGE and any(map(_NAVIGATION_OR_COMMENT.fullmatch, names))
        if is_navigation or style.get("mso-element") == "comment-list":
            return None
        facts = self._gather_facts(traits, style, names, unknown)
        ruler = compute_ruler(facts, style, outer.look.ruler)
        outer_display = outer.style.get("display", "")
        box = compute_box(style, ruler, outer_display)
        may_be_hidden = box.visibility is not BoxVisibility.SHOWN or "visibility" in style
        if may_be_hidden and _counts_when_hidden(traits, names):
            style = {name: value for name, value in style.items() if name not in _HIDING}
            style["display"] = default_style(traits.tag, {})["display"]
            box = compute_box(style, ruler, outer_display)._replace(visibility=BoxVisibility.SHOWN)
        if box.visibility is BoxVisibility.GONE:
            return None
        return ComputedStyle(style, variables, box, compute_look(facts, style, ruler, box, outer.look))

    def _gather_facts(
        self, traits: _Traits, style: Style, names: list[str], unknown: list[str]
    ) -> ElementFacts:
        is_layered = style.get("position", "static") != "static" or "grid" in style.get("display", "")
        lacks_sheet = not self._cascade.is_complete
        may_be_painted = lacks_sheet and (names or traits.tag in ("html", "th", "thead"))
        return ElementFacts(
            traits.tag,
            is_link=traits.is_link or "msohyperlink" in names,
            has_target=traits.has_target,
            is_note=traits.is_note or is_named_note(traits.tag, names),
            is_reference=traits.is_reference or is_named_reference(names),
            is_backdrop_known=not (may_be_painted or (traits.holds_picture and is_layered)),
            unknown_classes=" ".join(filterfalse(CLASS_OF_CHANGE.fullmatch, unknown)) if lacks_sheet else "",
        )


def _counts_when_hidden(traits: _Traits, names: list[str]) -> bool:
    """Tell whether hidden text is read: a deletion is the old text, and a click or a script shows more."""
    is_deletion = traits.tag == "del" or "msodel" in names
    is_revealed = traits.tag in _WHOLE_PAGE or not _REVEALED.isdisjoint([*names, *dict(traits.attributes)])
    return is_deletion or is_revealed or traits.is_panel


def _has_digit(element: Element) -> bool:
    return any(map(str.isdigit, "".join(element.itertext())))


def _visible_effect(computed: ComputedStyle | None) -> object:
    """Return those effects of a style that change what is read."""
    if computed is None or computed.look.is_hidden:
        return None
    look = computed.look
    marks = look.mark & (RAISED | STRUCK | UNDERLINED | DELETED)
    return marks, look.is_backwards, look.caveat, computed.style.get("content", "").strip('" ')


def _find_panel_ids(root: Element) -> set[str]:
    """Return the ids of the parts of an accordion, which hold text that a click shows."""
    names: set[str] = set()
    for opener in root.xpath(_OPENERS):
        if opener.get("aria-haspopup", "false") == "false" and opener.get("role") != "tab":
            targets = (
                opener.get(name, "") for name in ("aria-controls", "data-target", "data-bs-target", "href")
            )
            names.update(name.removeprefix("#") for target in targets for name in target.split())
    return names


def _find_picture_frames(picture: Element) -> list[Element]:
    """Return the elements in which text may be set over the picture."""
    return [outer for outer in list(picture.iterancestors())[:2] if outer.tag not in _WHOLE_PAGE]
