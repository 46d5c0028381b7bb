"""Presents a page's elements as a browser does, each with its style, its box and its text's appearance."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import filterfalse
from typing import NamedTuple

import msgspec

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.blocks import UnreadPart
from rulebook.model.marked import DELETED, RAISED, STRUCK, UNDERLINED
from rulebook.model.phrase import say
from rulebook.read.digits import unsure
from rulebook.read.html.boxes import Box, Sight, box_of, strikes_through
from rulebook.read.html.css.cascade import Cascade, Computed
from rulebook.read.html.css.properties import Style
from rulebook.read.html.defaults import CLASS_OF_CHANGE, HEADINGS, default_style, style_by_convention
from rulebook.read.html.looks import BACKWARDS, UNSURE_STYLE, Facts, Look, look_of, ruler_of
from rulebook.read.html.notes import Notes, is_named_note, is_named_reference, names_in
from rulebook.read.markup import Element

_NO_TEXT = frozenset(
    """head script style template noscript nav svg iframe object title datalist rp noembed noframes audio
    video canvas meter progress""".split()  # noqa: SIM905
)
_APPARATUS = re.compile(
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
_FLAT_SUPERSCRIPT = unsure(say("a style sets this superscript like the text beside it"))


@dataclass(frozen=True, eq=False, slots=True)
class Shown:
    """How an element is shown. Elements that are alike, in parents that are alike, share one."""

    style: Style
    variables: dict[str, str]
    box: Box
    look: Look

    def with_caveat(self, caveat: UnreadPart) -> "Shown":
        return replace(self, look=msgspec.structs.replace(self.look, caveat=caveat))


class Node(NamedTuple):
    element: Element
    computed: Shown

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


WINDOW = Shown({}, {}, Box(), Look())


class Page:
    def __init__(self, root: Element, cascade: Cascade) -> None:
        self.notes = Notes(root)
        self._cascade = cascade
        self._panels = _panels(root)
        self._pictured = {parent for picture in root.iter(*_PICTURES) for parent in _frames(picture)}
        self._present = lru_cache(maxsize=4096)(self._compute_with_unsure_rules)

    def style_element(self, element: Element, outer: Shown) -> Node | None:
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
            if _APPARATUS.fullmatch(name.lower()) and tag not in _WHOLE_PAGE:
                return None
            is_note = traits.is_note or is_named_note(tag, [name.lower()])
            traits = traits._replace(is_note=is_note, is_panel=traits.is_note or name in self._panels)
        if not (computed := self._present(traits, outer)):
            return None
        node = Node(element, computed)
        return (
            Node(element, computed.with_caveat(caveat))
            if (caveat := self._find_content_caveat(node))
            else node
        )

    def _find_content_caveat(self, node: Node) -> UnreadPart | None:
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

    def style_pseudo_element(self, node: Node, name: str) -> Shown | None:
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

    def _compute_with_unsure_rules(self, traits: _Traits, outer: Shown) -> Shown | None:
        """Compute a style. It gets a caveat if the rules that may or may not apply make a difference."""
        sure = tuple(filter(self._cascade.is_sure, traits.rules))
        unsure_rules = [number for number in traits.rules if number not in sure]
        choices = [sure, *(tuple(sorted((*sure, number))) for number in unsure_rules[:_MOST_UNSURE_RULES])]
        if len(unsure_rules) > 1:
            choices.append(traits.rules)
        ways = [self._compute_style(traits._replace(rules=rules), outer) for rules in choices]
        if len(ways) == 1 or len(set(map(_effect, ways))) == 1:
            return ways[0]
        # What may be shown is read.
        computed = min(filter(None, ways), key=lambda way: (way.look.is_hidden, "content" not in way.style))
        return computed.with_caveat(UNSURE_STYLE)

    def _compute_style(self, traits: _Traits, outer: Shown) -> Shown | None:
        attributes = dict(traits.attributes)
        names, classes = names_in(attributes), attributes.get("class", "").lower().split()
        unknown = [name for name in classes if name not in self._cascade.classes]
        defaults = default_style(traits.tag, attributes)
        defaults |= style_by_convention(unknown, lacks_sheet=not self._cascade.is_complete)
        inherited = Computed(outer.style, outer.variables)
        style, variables = self._cascade.compute(
            defaults, traits.rules, attributes.get("style", ""), inherited
        )
        is_navigation = traits.tag not in _WHOLE_PAGE and any(map(_APPARATUS.fullmatch, names))
        if is_navigation or style.get("mso-element") == "comment-list":
            return None
        facts = self._gather_facts(traits, style, names, unknown)
        ruler = ruler_of(facts, style, outer.look.ruler)
        outer_display = outer.style.get("display", "")
        box = box_of(style, ruler, outer_display)
        may_be_hidden = box.visibility is not Sight.SHOWN or "visibility" in style
        if may_be_hidden and _counts_when_hidden(traits, names):
            style = {name: value for name, value in style.items() if name not in _HIDING}
            style["display"] = default_style(traits.tag, {})["display"]
            box = box_of(style, ruler, outer_display)._replace(visibility=Sight.SHOWN)
        if box.visibility is Sight.GONE:
            return None
        return Shown(style, variables, box, look_of(facts, style, ruler, box, outer.look))

    def _gather_facts(self, traits: _Traits, style: Style, names: list[str], unknown: list[str]) -> Facts:
        is_layered = style.get("position", "static") != "static" or "grid" in style.get("display", "")
        lacks_sheet = not self._cascade.is_complete
        may_be_painted = lacks_sheet and (names or traits.tag in ("html", "th", "thead"))
        return Facts(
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


def _effect(computed: Shown | None) -> object:
    """Return those effects of a style that change what is read."""
    if computed is None or computed.look.is_hidden:
        return None
    look = computed.look
    marks = look.mark & (RAISED | STRUCK | UNDERLINED | DELETED)
    return marks, look.is_backwards, look.caveat, computed.style.get("content", "").strip('" ')


def _panels(root: Element) -> set[str]:
    """Return the ids of the parts of an accordion, which hold text that a click shows."""
    names: set[str] = set()
    for opener in root.xpath(_OPENERS):
        if opener.get("aria-haspopup", "false") == "false" and opener.get("role") != "tab":
            targets = (
                opener.get(name, "") for name in ("aria-controls", "data-target", "data-bs-target", "href")
            )
            names.update(name.removeprefix("#") for target in targets for name in target.split())
    return names


def _frames(picture: Element) -> list[Element]:
    """Return the elements in which text may be set over the picture."""
    return [outer for outer in list(picture.iterancestors())[:2] if outer.tag not in _WHOLE_PAGE]
