"""The words of citations. Each entry is a pattern, and is matched whatever its case."""

from enum import IntEnum
from typing import NamedTuple


class Level(IntEnum):
    """What a citation can name, from the outside in."""

    DIVISION = 0
    APPENDIX = 1
    SECTION = 2
    ARTICLE = 3
    DECIMAL = 4
    PARAGRAPH = 5
    SUBPARAGRAPH = 6
    SENTENCE = 7
    HALF = 8
    NUMBER = 9
    LETTER = 10


class CitationWords(NamedTuple):
    levels: dict[Level, str]
    ordinals: tuple[str, ...]  # from the first on
    conjunctions: str
    ranges: str
    of: str  # "paragraph 2 of § 5"
    appendix_to: str
    following: str
    cues: str  # before a bare decimal label
    articles: str  # before a level's word, they make a noun of it: "der Satz 3 Prozent"
    act: str  # another act's name, in the group `name`; case matters here


_ABBREVIATED_ACT = (
    r"(?!EUR\b|USD\b|[A-Z]{3}\ ?\d)[A-ZÄÖÜ][A-Za-zäöü]{0,14}(?:[GOVRD]|GB)\b(?:\ [IVX]{1,4}\b)?(?!-)"
)
EUROPEAN_NUMBER = r"(?:\ \((?:EU|EG|EC|EWG|EEC)\))?(?:\ (?:Nr|No|no)\.?)?\ \d{1,4}/\d{1,4}(?:/[A-Z]{2,3})?"
_NAME = r"(?![A-Z]{3}\ ?\d)[A-ZÄÖÜ][\w-]{1,60}"

GERMAN = CitationWords(
    levels={
        Level.DIVISION: r"(?:unter|teil)?abschnitt(?:e?s|en?)?|teil(?:e?s|en?)?|kapitel[sn]?|titels?",
        Level.APPENDIX: r"anlagen?|anhang(?:e?s)?|anhängen?|annex",
        Level.SECTION: r"§\ ?§|§|paragra(?:ph|f)(?:en)?|(?<!der\ )regel",
        Level.ARTICLE: r"artikel[sn]?|artt?\.?",
        Level.PARAGRAPH: r"absatz(?:es)?|absätzen?|abs\.?",
        Level.SUBPARAGRAPH: r"unterabsatz(?:es)?|unterabsätzen?|unterabs\.|uabs\.?",
        Level.SENTENCE: r"satz(?:es)?|sätzen?|s\.",
        Level.HALF: r"halbsatz(?:es)?|halbs\.|hs\.?",
        Level.NUMBER: r"nummern?|nrn?\.?|ziffern?|ziff\.?",
        Level.LETTER: r"(?:doppel|dreifach)?buchst(?:aben?s?|\.)|lit\.?",
    },
    ordinals=tuple(
        f"{stem}e[mnrs]?"
        for stem in (
            "erst",
            "zweit",
            "dritt",
            "viert",
            "fünft",
            "sechst",
            "sieb(?:en)?t",
            "acht",
            "neunt",
            "zehnt",
        )
    ),
    conjunctions=r"und/oder|und|oder|sowie|bzw\.|beziehungsweise|u\."
    r"|(?:jeweils\ )?(?:auch\ )?(?:in\ verbindung\ mit|i\.?\ ?v\.?\ ?m\.?)",
    ranges=r"bis(?:\ einschließlich)?",
    of=r"des|der|von|in",
    appendix_to=r"zu[mr]?",
    following=r"ff\b\.?|f\.",
    cues=r"gemäß|gem\.|nach|in|unter|siehe|vgl\.|von",
    articles=r"der|ein|dieser|die|eine|je|pro",
    act=rf"""
        (?:(?:der|des)\ )?
        (?P<name>
            (?:[A-ZÄÖÜ][a-zäöüß]{{2,30}}en\ ){{0,2}}                      # des Bürgerlichen Gesetzbuchs
            (?:[A-ZÄÖÜ]\w{{2,40}}-\ und\ )? (?=[A-ZÄÖÜ])[\w-]{{0,60}}?
            (?i:gesetz(?:es)?|(?<!zu)(?<!an)ordnung|satzung|bedingungen|richtlinie|buch(?:e?s)?|regeln
               |regelwerks?|verzeichnis(?:ses)?|spezifikationen|vertrag(?:e?s)?|abkommens?)\b
            (?: {EUROPEAN_NUMBER}
              | (?<=[a-z]gesetzes)
              | (?:\ (?:für|über|an|der)(?:\ (?:die|der|das|den))?(?:\ {_NAME}){{1,3}}){{0,3}} )
          | {_ABBREVIATED_ACT} (?:{EUROPEAN_NUMBER})?                    # BörsG
        )""",
)

ENGLISH = CitationWords(
    levels={
        Level.DIVISION: r"(?:sub-?)?(?:parts?|chapters?|divisions?)|titles?",
        Level.APPENDIX: r"appendix|appendices|annex(?:es)?|schedules?|attachments?",
        Level.SECTION: r"§\ ?§|§|sections?|sect?\.|(?-i:Rule)|(?<!\ba\ )(?:rule|regulation)s?(?=\ \d+\.\d)",
        Level.ARTICLE: r"articles?|arts?\.?",
        Level.PARAGRAPH: r"paragraphs?|paras?\.?|par\.|sub-?sections?|subsec\.",
        Level.SUBPARAGRAPH: r"sub-?paragraphs?|subpara\.",
        Level.SENTENCE: r"sentences?|clauses?|sent\.",
        Level.HALF: r"half[-\ ](?:sentence|clause)|sub-?clause",
        Level.NUMBER: r"numbers?|nos?\.|(?-i:Nos?)|nr\.|items?|points?",
        Level.LETTER: r"letters?|lit\.?",
    },
    ordinals=("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"),
    conjunctions=r"and/or|and|or|as\ well\ as|(?:also\ |read\ )?in\ (?:conjunction|connection)\ with",
    ranges=r"to|through|until|up\ to\ and\ including",
    of=r"of(?:\ the)?|in",
    appendix_to=r"to|of|re",
    following=r"et\.?\ seqq?\b\.?|ff\b\.?",
    cues=r"pursuant\ to|according\ to|accordance\ with|in|under|see|per",
    articles=r"the|a|an|this|minimum|maximum|percentage|basis|index",
    act=rf"""
        (?: of\ (?:the\ )? | (?=[A-Z]\w*[A-Z]) )
        (?P<name>
            (?:{_NAME}\ ){{0,6}}?                                          # of the Exchange Act
            (?:Act|Rules|Conditions|Regulations?|Ordinance|Code|Directive|Specifications|Statutes?|Law
              |Agreement|Policy|Rulebook|By-?laws|(?<=Fee\ )Schedule|(?<=Price\ )List)\b
            (?: {EUROPEAN_NUMBER} | (?:\ (?:for|on|of|at)(?:\ the)?(?:\ {_NAME}){{1,4}}){{0,3}} )
          | {_ABBREVIATED_ACT}                                            # MiFIR
        )""",
)

# What makes a figure of the number before it. A currency that has its own number after it does not.
UNITS = r"""
    [%‰] | (?:[€$£]|(?-i:EUR|USD|GBP|CHF|JPY)\b|euros?\b)(?!\ ?\d)
    | -?(?:fach|mal\b|fold\b) | v\.\ ?h\. | p\.\ ?m\. | a\.\ ?m\.
    | (?: prozent\w* | promille | vom\ hundert | per\ ?cent\w*
        | basispunkt\w* | basis\ points? | bps? | cents?
        | (?:us-)?dollars? | franken | pfund | pounds?
        | mio | mrd | million\w* | milliarde\w* | billion | tausend | thousand
        | (?:\w{0,14}(?:tag(?:e[ns]?)?|monat(?:e[ns]?)?|jahr(?:e[ns]?)?|wochen?|sekunden?)
          (?<!betrag)(?<!antrag))
        | stunden? | minuten? | uhr | stück | kontrakten? | punkten? | ticks? | lots?
        | (?:(?:trading|business|exchange|calendar|working|banking)\ )?(?:days?|weeks?|months?|years?)
        | hours? | minutes? | (?:milli|micro)?seconds? | times | contracts | units | shares | points | o.clock
      )\b
"""
