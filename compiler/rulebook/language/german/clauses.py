"""The words that open a clause, that are its verb, and that negate it.

A placeholder here stands for the phrases of this language alone.
"""

MODAL = "darf|dürfen|soll(?:en|ten?)?|kann|können"
NEVER = ""  # an adverb that negates the whole clause
BAN = "untersagt|verboten|unzulässig|verwehrt"  # it forbids with no word of negation
# These deny what follows them, but not in a way that tells the permitted side.
HINDRANCE = (
    "vermeide[nt]|vermieden|verhinder[nt]|unterlassen|unterbinde[nt]|unmöglich|ausgeschlossen|auszuschließen",
    "ab(?:zu)?sehen",
)
# It opens a clause that says when.
CONDITION = (
    "wenn|sofern|soweit|falls|sobald|solange|weil|obwohl|nachdem|bevor|dass|daß|sodass|wobei|ob|indem|wer",
    "(?<=, )(?:da|damit|während)",
)
# It opens a clause that says when not.
EXCEPTION = r"es sei denn(?:, dass|,)?|außer,? wenn|(?<=, )ohne(?: dass)?(?=[^,]*\bzu \w+n\b)|ohne dass"
# It opens a relative clause.
RELATIVE = (
    "(?<=, )(?:(?:an|auf|aus|bei|durch|für|in|mit|nach|unter|über|von|zu) )?(?:de[mnr]|die|das|deren|dessen"
    "|denen|welche[mnrs]?)"
)
COORDINATOR = r"und/oder|und|oder|sowie|bzw\."
CONTRAST = "sondern|(?<=, )(?:aber|jedoch|doch)"  # it always ends the reach of a negation
# A finite verb that is seldom anything else.
VERB = (
    "<MODAL>|muss|müssen|braucht|ist|sind|war|wird|wurde|hat|beträgt|gilt|liegt|hält|erfolgt|besteht",
    "entfällt|übersteigt|(?:über|unter)schreitet",
    r"(?:(?<=, )|(?<=\bund )|(?<=\bso )|^)(?:werden|haben|betragen|gelten|liegen)",
)
NEGATION = (
    "nicht|nie(?:mals|mand)?|kein(?:e[mnrs]?|esfalls|eswegs)?|weder|<BAN>",
    r"<HINDRANCE>(?=,(?! (?:<MODAL>|m[uü]ss\w*|ist|sind|wird|werden|hat|haben)\b))",
)
# It looks like a negation, and is none.
IDIOM = (
    "nicht nur|oder nicht(?=[,.])|nicht(?=-)",
    "nicht(?= [a-zäöüß]{3,}(?:t|en|nd|ig|lich|bar|isch)e[mnrs]? (?-i:[A-ZÄÖÜ]))",
)
