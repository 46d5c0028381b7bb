"""The words that tie a citation to another act or version, where its own grammar does not.

A text is read with its own language's table alone, and case matters. `<ABBREVIATION>` is a short name such as
"BörsG", and `<EUROPEAN_NUMBER>` a number such as " (EU) Nr. 600/2014".
"""

# The nouns that make a name an act's, in any case.
KINDS = (
    "gesetz(?:es)?|ordnung|satzung|bedingungen|richtlinien?|gesetzbuch(?:e?s)?|regeln|regelwerks?",
    "verzeichnis(?:ses)?|spezifikationen|vertrag(?:e?s)?|(?:ab|überein)kommens?|vereinbarung|statuts?",
    "kodex(?:es)?|rundschreibens?|handbuch(?:e?s)?|leitlinien|bestimmungen|beschlusses|tarifs",
)
# A name that ends in one of those nouns.
FULL_NAME = r"(?=[A-ZÄÖÜ])[\w-]{0,60}?(?i:<KINDS>)\b(?:<EUROPEAN_NUMBER>)?"
# It may stand between a citation and its act.
ASIDE = (
    r"(?:\d\.|erste|zweite|dritte|letzter?) (?:Alternative|Alt\.|Variante|Satz|Halbsatz)",
    r"(?:Alternative|Alt\.|Variante|Var\.|Nummer|Nr\.) [A-Z]?\d\d?(?:(?:,| und| oder) [A-Z]\d\d?)*",
    r"\w+ (?:Gedanken|Spiegel)strich|am Ende|n\. ?F\.",
)
THIS = r"diese[rs] (?P<kind>[A-ZÄÖÜ][\w-]+)"  # the citing act itself: "dieses Gesetzes"
# An act that was named before: "des genannten Gesetzes".
THAT = (
    "(?:jene[rs]|de[rs]selben|de[rs] (?:(?:vor|oben )?genannten|besagten|gleichen)) "
    r"(?P<kind>[A-ZÄÖÜ][\w-]+)"
)
# An act's name after a citation.
NAME = (
    r"(?:de[rs] (?:[\wäöü]+en ){0,3})?(?P<name><ABBREVIATION>(?:<EUROPEAN_NUMBER>)?|(?<=[rsn] )<FULL_NAME>)"
)
NAME_BEFORE = "(?P<name><ABBREVIATION>|<FULL_NAME>(?=:)):?"  # an act's name before a citation
# Another act's name, wherever it stands.
ANY_NAME = (
    "(?<!iese[mnrs] )(?<!iese )(?:<ABBREVIATION>|(?!Bestimmungen|Bedingungen|Regeln"
    r"|\w*(?:[Aa]n|[Zz]u)ordnung)<FULL_NAME>)"
)
LOOSE_NAME = ", de[rs] "  # after a citation, and before a name that is probably its act's
# It leads from an act to some of its provisions.
NARROWING = (
    "insbesondere|namentlich|vor allem|mit Ausnahme|ausgenommen|außer|und zwar|Maßgabe, da(?:ss|ß)",
    "(?<=[zg] )(?:gelten|gilt)(?= (?:nur|die $|$))",
)
DATED_NAME = r"vom \d\d?\. ?(?:\w+ |\d\d?\.)\d{4}"  # after a bare noun: "des Gesetzes vom 27. April 2002"
# A version that no longer applies.
EARLIER_VERSION = (
    r"a\. ?F\.|aF\b",
    "(?:in )?(?:der |seiner |ihrer )?(?:alt|früher|bisherig|damalig|ursprünglich)e[rn]? Fassung",
    r"i\. ?d\. ?F\.",
    r"in (?:der|seiner|ihrer) (?:Fassung\b|(?:bis|vor|am|zum|bisher|zuvor|damals)\b[\w., ]{0,80}? Fassung)",
)
# A version that may still be the current one.
OTHER_VERSION = r"in (?:der|seiner|ihrer) (?:ab|seit|vom|nach|durch) [\w., ]{0,80}? Fassung|alt\)|Stand:? \d"
# Before a citation, it points to something else in the sentence.
BORROWED = (
    "dessen|deren|dort(?:ige[mnrs]?)?",
    "(?<!jeweils geltenden )fassung (?:de[rs]|von)",
    r"(?:bisherig|früher|ehemalig|alt|aufgehoben|\d{4} geltend)e[mnrs]?",
)
# Between two citations that may share their act.
CONJUNCTION = r"und|oder|sowie|bzw\.|noch|als auch|(?:jeweils )?(?:auch )?in Verbindung mit"
ARTICLES = "de[mnrs]|die|das"
DEFINED_IN = r"im Sinne?(?: von)?|i\. ?S\. ?[dv]\."  # before the citation of a definition
PURSUANT_TO = r"nach|gemäß|gem\.|entgegen|in|aus|von|gegen"  # before any other citation
