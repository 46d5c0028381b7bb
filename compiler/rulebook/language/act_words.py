"""The words that tie a citation to another act or version, where its own grammar does not."""

from typing import NamedTuple

from rulebook.language.citation_words import EUROPEAN_NUMBER
from rulebook.model.status import Language


class ActWords(NamedTuple):
    """Each entry is a verbose pattern, and its case matters."""

    kinds: str  # the nouns that make a name an act's, in any case
    aside: str  # it may stand between a citation and its act
    this: str  # "dieses Gesetzes", with the group `kind`
    that: str  # "of that Act", likewise
    name: str  # with the group `name`
    name_before: str  # likewise
    any_name: str  # wherever it stands
    loose_name: str  # after a citation, and before a name that is probably its act's
    narrowing: str  # it leads from an act to some of its provisions
    dated_name: str  # after a bare noun: "des Gesetzes vom 27. April 2002"
    earlier_version: str
    other_version: str  # which may still be the current one
    borrowed: str  # before a citation, it points to something else in the sentence
    conjunction: str
    articles: str
    defined_in: str
    pursuant_to: str


# Acts whose short names have no telling last letter.
_KNOWN = r"MiFID|MiCA|MaRisk|MaComp|DORA|UCITS|ERISA|FSMA|FMIA|FinSA|CEA|SEA|TFEU|DS-GVO|[RI]TS\ \d\d?"
ABBREVIATION = rf"""(?!EUR\b|[A-Z]{{3}}\ ?\d)
    (?: {_KNOWN} | (?!USD|CAD|AUD|HKD|SGD)[A-ZÄÖÜ][A-Za-zÄÖÜäöü]{{0,14}}(?:[GOVRD]|GB) )
    (?:-[A-Z]\w{{0,12}})? (?:\ [IVX]{{1,4}})? (?![\w-])"""
_WORD = r"[A-ZÄÖÜ][\w-]{1,60}"
_GERMAN_KINDS = (
    r"gesetz(?:es)?|ordnung|satzung|bedingungen|richtlinien?|gesetzbuch(?:e?s)?|regeln|regelwerks?"
    r"|verzeichnis(?:ses)?|spezifikationen|vertrag(?:e?s)?|(?:ab|überein)kommens?|vereinbarung|statuts?"
    r"|kodex(?:es)?|rundschreibens?|handbuch(?:e?s)?|leitlinien|bestimmungen|beschlusses|tarifs"
)
_ENGLISH_KINDS = (
    r"act|rules|conditions|regulations?|ordinance|code|directive|specifications|statutes?|law|agreement"
    r"|policy|policies|rulebook|by-?laws|manual|guidelines|terms|treaty|convention|circular|handbook"
)
_GERMAN_NAME = rf"(?=[A-ZÄÖÜ])[\w-]{{0,60}}?(?i:{_GERMAN_KINDS})\b(?:{EUROPEAN_NUMBER})?"
_ENGLISH_NAME = rf"(?:{_WORD}\ ){{1,6}}?(?=[A-Z])(?i:{_ENGLISH_KINDS})\b(?:{EUROPEAN_NUMBER})?"
_OLD = r"a\.\ ?F\.|aF\b"

ACT_WORDS: dict[Language, ActWords] = {
    "de": ActWords(
        kinds=_GERMAN_KINDS,
        aside=r"""(?:\d\.|erste|zweite|dritte|letzter?)\ (?:Alternative|Alt\.|Variante|Satz|Halbsatz)
            | (?:Alternative|Alt\.|Variante|Var\.|Nummer|Nr\.)\ [A-Z]?\d\d?(?:(?:,|\ und|\ oder)\ [A-Z]\d\d?)*
            | \w+\ (?:Gedanken|Spiegel)strich | am\ Ende | n\.\ ?F\.""",
        this=r"diese[rs]\ (?P<kind>[A-ZÄÖÜ][\w-]+)",
        that=r"""(?:jene[rs]|de[rs]selben|de[rs]\ (?:(?:vor|oben\ )?genannten|besagten|gleichen))
            \ (?P<kind>[A-ZÄÖÜ][\w-]+)""",
        name=rf"""(?:de[rs]\ (?:[\wäöü]+en\ ){{0,3}})? (?P<name>{ABBREVIATION}(?:{EUROPEAN_NUMBER})?
            | (?<=[rsn]\ ){_GERMAN_NAME} )""",
        name_before=rf"(?P<name>{ABBREVIATION}|{_GERMAN_NAME}(?=:)):?",
        any_name=rf"""(?<!iese[mnrs]\ ) (?<!iese\ )
            (?: {ABBREVIATION}
              | (?!Bestimmungen|Bedingungen|Regeln|\w*(?:[Aa]n|[Zz]u)ordnung) {_GERMAN_NAME} )""",
        loose_name=r",\ de[rs]\ ",
        narrowing=r"""insbesondere|namentlich|vor\ allem|mit\ Ausnahme|ausgenommen|außer|und\ zwar
            | Maßgabe,\ da(?:ss|ß) | (?<=[zg]\ )(?:gelten|gilt)(?=\ (?:nur|die\ $|$))""",
        dated_name=r"vom\ \d\d?\.\ ?(?:\w+\ |\d\d?\.)\d{4}",
        earlier_version=rf"""{_OLD} | (?:in\ )?(?:der\ |seiner\ |ihrer\ )?
            (?:alt|früher|bisherig|damalig|ursprünglich)e[rn]?\ Fassung
            | i\.\ ?d\.\ ?F\. | in\ (?:der|seiner|ihrer)\ (?:Fassung\b
              | (?:bis|vor|am|zum|bisher|zuvor|damals)\b[\w.,\ ]{{0,80}}?\ Fassung)""",
        other_version=r"in\ (?:der|seiner|ihrer)\ (?:ab|seit|vom|nach|durch)\ [\w.,\ ]{0,80}?\ Fassung"
        r"|alt\)|Stand:?\ \d",
        borrowed=r"""dessen | deren | dort(?:ige[mnrs]?)? | (?<!jeweils\ geltenden\ )fassung\ (?:de[rs]|von)
            | (?:bisherig|früher|ehemalig|alt|aufgehoben|\d{4}\ geltend)e[mnrs]?""",
        conjunction=r"und|oder|sowie|bzw\.|noch|als\ auch|(?:jeweils\ )?(?:auch\ )?in\ Verbindung\ mit",
        articles=r"de[mnrs]|die|das",
        defined_in=r"im\ Sinne?(?:\ von)?|i\.\ ?S\.\ ?[dv]\.",
        pursuant_to=r"nach|gemäß|gem\.|entgegen|in|aus|von|gegen",
    ),
    "en": ActWords(
        kinds=_ENGLISH_KINDS,
        aside=r"(?:first|second|third|last)\ (?:alternative|indent|sentence) | alt(?:ernative|\.)\ \d",
        this=r"of\ (?:this|these)\ (?P<kind>\w+)",
        that=r"of\ (?:that|those|such|said|the\ (?:said|same|aforementioned|latter))\ (?P<kind>\w+)|thereof",
        name=rf"""(?:(?:of|under)\ (?:the\ )?)? (?P<name>{ABBREVIATION} | (?<=[fer]\ ){_ENGLISH_NAME}
            | (?:{_WORD}\ ){{1,5}}(?:Act|Ordinance)\b | (?:Regulation|Directive){EUROPEAN_NUMBER}
            | (?<=of\ the\ )(?!Annex|Appendix|Schedule|Attachment|Part|Chapter)
              {_WORD}(?:\ {_WORD}){{0,5}} )""",
        name_before=rf"(?P<name>{ABBREVIATION}|(?:(?!Th[ei]|Under|In\b){_WORD}\ ){{1,4}}(?:Act|Code)"
        rf"|(?<=the\ ){_ENGLISH_NAME}(?=:))[:,]?",
        any_name=rf"""(?!This\ |These\ ) (?<![Tt]his\ ) (?<![Tt]hese\ )
            (?: {ABBREVIATION} | {_ENGLISH_NAME} | {_WORD}gesetz )""",
        loose_name=rf",?\ (?:of|in)\ (?:the\ (?:[a-z]+\ )?|(?:{_WORD}\ ){{0,3}}\w+['’]s\ )|\ ",
        narrowing=r"in\ particular|especially|notably|namely|including|except|excluding|with\ the\ exception",
        dated_name=r"of\ \d\d?\ \w+\ \d{4}",
        earlier_version=rf"""{_OLD} | (?:old|former|previous)\ version
            | in\ (?:the|its|their)\ (?:old|former|previous|earlier|original)\ (?:version|wording)
            | as\ (?:it|they)\ (?:stood|applied|read|was|were)\b
            | (?:in\ (?:the|its|their)\ (?:version|wording)|as)\ (?:(?:that|which)\ was\ )?
              (?:(?:previously|formerly)\ (?:in\ force|applicable)
                | (?:in\ force|in\ effect|effective|applicable|applying|valid)
                  \ (?:immediately\ )?(?:until|before|prior\ to|up\ to|through|on|at)\b)
            | in\ (?:the|its|their)\ version\ (?:dated|of\ \d) | as\ dated""",
        other_version=r"""(?:in\ (?:the|its|their)\ (?:version|wording)|as)
            \ (?:in\ force|in\ effect|effective|applicable|valid)\ (?:from|since|as\ of|after)\ (?!time)
            | old\) | in\ force\ (?:until|before|on)\ \d | as\ amended\ on\ \d
            | in\ the\ version\ as\ (?:of|at)\b""",
        borrowed=r"its|their|whose|former|previous|old|repealed|(?<!current\ )(?:version|wording)\ of",
        conjunction=r"and|or|nor|as\ well\ as|(?:also\ |read\ )?in\ conjunction\ with",
        articles=r"the",
        defined_in=r"within\ the\ meaning\ of|as\ defined\ (?:in|by)|in\ the\ sense\ of",
        pursuant_to=r"pursuant\ to|according\ to|in\ accordance\ with|under|in|of|with",
    ),
}
