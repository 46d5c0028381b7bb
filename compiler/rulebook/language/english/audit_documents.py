"""The audit's cues for what a document is as a whole. `audit_figures.py` says what a cue is."""

# Drafts, legends and revisions
DRAFT = "Draft"  # in a title or a header
KIND_OF_DRAFT = "consultation |working "  # it may stand before that
# Other signs of a draft.
NOT_ADOPTED = (
    "D R A F T|for consultation|preliminary version",
    r"proposed(?= (?:\w+ ){0,2}(?:amendment ordinance|ordinance))",
    "not yet adopted",
)
# The five parts of "This is only a draft". Case matters.
THIS = "This"
IS = "is"
ONLY = "only "
INDEFINITE_ARTICLE = "a"
DRAFT_NOUN = "draft"
LEGEND = "underl|undersc|unterstr|crossed|struck|strike"  # the document may explain its marks
ANNOUNCEMENT = "circular|notice"  # before the number of another circular
# Near that number, these may revise it.
CHANGES_ANNOUNCEMENT = (
    "postpon|defer|replac|supersed|withdr[ae]w|revok|cancel|correct|rescind|extend|suspend|delay|reschedul",
    "disregard|on hold|abandon|revers(?:ed|al)|repeal|obsolete|no longer (?:appl|valid)|contrary to",
    r"in deviation|annul|discontinu|invalid|\bnot (?:\w+ )?(?:take|come|enter|become)",
)
DENIED = r"not(?: be| been| \w+ or)?"  # but not after these

# The language
# A sign of this language in a text with no sentences.
SIGN_OF_OURS = r"\b(?:valid|effective)\b|\bfees?\b|\bprice|rules"
# Plain words that any sentence of this language is likely to hold.
SMALL_WORDS = """
    the and or of to is are shall be for with on at by as not may must which that this from each in
"""
ALSO_FOREIGN = "do"  # plain words that other languages have too, and that therefore tell nothing
