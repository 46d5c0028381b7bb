"""The words that tie a citation to another act or version, where its own grammar does not.

A text is read with its own language's table alone, and case matters. `<ABBREVIATION>` is a short name such as
"BörsG", and `<EUROPEAN_NUMBER>` a number such as " (EU) No 600/2014".
"""

# The nouns that make a name an act's, in any case.
KINDS = (
    "act|rules|conditions|regulations?|ordinance|code|directive|specifications|statutes?|law|agreement",
    "policy|policies|rulebook|by-?laws|manual|guidelines|terms|treaty|convention|circular|handbook",
)
# A name that ends in one of those nouns.
FULL_NAME = r"(?:<CAPITALISED> ){1,6}?(?=[A-Z])(?i:<KINDS>)\b(?:<EUROPEAN_NUMBER>)?"
# It may stand between a citation and its act.
ASIDE = r"(?:first|second|third|last) (?:alternative|indent|sentence)|alt(?:ernative|\.) \d"
THIS = r"of (?:this|these) (?P<kind>\w+)"  # the citing act itself: "of this Act"
# An act that was named before: "of that Act".
THAT = r"of (?:that|those|such|said|the (?:said|same|aforementioned|latter)) (?P<kind>\w+)|thereof"
# An act's name after a citation.
NAME = (
    "(?:(?:of|under) (?:the )?)?(?P<name><ABBREVIATION>|(?<=[fer] )<FULL_NAME>|(?:<CAPITALISED> ){1,5}(?:Act"
    r"|Ordinance)\b|(?:Regulation|Directive)<EUROPEAN_NUMBER>|(?<=of the )(?!Annex|Appendix|Schedule"
    "|Attachment|Part|Chapter)<CAPITALISED>(?: <CAPITALISED>){0,5})"
)
# An act's name before a citation.
NAME_BEFORE = (
    r"(?P<name><ABBREVIATION>|(?:(?!Th[ei]|Under|In\b)<CAPITALISED> ){1,4}(?:Act|Code)"
    "|(?<=the )<FULL_NAME>(?=:))[:,]?"
)
# Another act's name, wherever it stands.
ANY_NAME = "(?!This |These )(?<![Tt]his )(?<![Tt]hese )(?:<ABBREVIATION>|<FULL_NAME>|<CAPITALISED>gesetz)"
# After a citation, and before a name that is probably its act's.
LOOSE_NAME = r",? (?:of|in) (?:the (?:[a-z]+ )?|(?:<CAPITALISED> ){0,3}\w+['’]s )| "
# It leads from an act to some of its provisions.
NARROWING = "in particular|especially|notably|namely|including|except|excluding|with the exception"
DATED_NAME = r"of \d\d? \w+ \d{4}"  # after a bare noun: "of the Act of 27 April 2002"
# A version that no longer applies. Translations keep the German abbreviation.
EARLIER_VERSION = (
    r"a\. ?F\.|aF\b|(?:old|former|previous) version",
    "in (?:the|its|their) (?:old|former|previous|earlier|original) (?:version|wording)",
    r"as (?:it|they) (?:stood|applied|read|was|were)\b",
    "(?:in (?:the|its|their) (?:version|wording)|as) (?:(?:that|which) was )?(?:(?:previously|formerly) "
    "(?:in force|applicable)|(?:in force|in effect|effective|applicable|applying|valid) (?:immediately )?"
    r"(?:until|before|prior to|up to|through|on|at)\b)",
    r"in (?:the|its|their) version (?:dated|of \d)|as dated",
)
# A version that may still be the current one.
OTHER_VERSION = (
    "(?:in (?:the|its|their) (?:version|wording)|as) (?:in force|in effect|effective|applicable|valid) "
    "(?:from|since|as of|after) (?!time)",
    r"old\)|in force (?:until|before|on) \d|as amended on \d|in the version as (?:of|at)\b",
)
# Before a citation, it points to something else in the sentence.
BORROWED = "its|their|whose|former|previous|old|repealed|(?<!current )(?:version|wording) of"
# Between two citations that may share their act.
CONJUNCTION = "and|or|nor|as well as|(?:also |read )?in conjunction with"
ARTICLES = "the"
# Before the citation of a definition.
DEFINED_IN = "within the meaning of|as defined (?:in|by)|in the sense of"
PURSUANT_TO = "pursuant to|according to|in accordance with|under|in|of|with"  # before any other citation
