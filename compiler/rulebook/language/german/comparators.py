"""The words that say on which side of a figure a rule applies.

The key of a phrase is the comparator that it gives, and the name of its `ComparatorForm`.
"""

_MEHR = "(?:mehr|grö(?:ß|ss)er|höher|länger|weiter|breiter|älter|öfter|häufiger|stärker)"
_WENIGER = "(?:weniger|kleiner|geringer|niedriger|kürzer|enger|schmaler|tiefer|jünger)"
_ALS = "(?: (?:sein|ist|sind|betragen|beträgt|liegen|liegt|ausfallen|dauern|abweichen|erfolgen))? als"
_UEBER = "über(?:schreite[nt]|schritten|steig(?:en|t)|stiegen)"
_UNTER = "unterschr(?:eite[nt]|itten)"


# Before the figure. Of two that end together the longer counts.
LEADING = {
    (">=", "BOUND"): r"mindestens|wenigstens|zumindest|mind\.|minimal|ab(?: einschließlich)?",
    ("<=", "BOUND"): (
        "höchstens|maximal|längstens|(?:begrenzt|beschränkt) auf",
        r"bis(?: zu[mr]?)?(?: (?:einschließlich|einschl\.|inkl\.))?",
    ),
    ("<", "BOUND"): "bis (?:zu )?(?:ausschließlich|unter)",
    (">=", "COMPARISON"): f"größer (?:als )?(?:oder )?gleich|gleich oder {_MEHR} als",
    ("<=", "COMPARISON"): f"kleiner (?:als )?(?:oder )?gleich|gleich oder {_WENIGER} als",
    (">", "COMPARISON"): f"{_MEHR}{_ALS}|größer",
    ("<", "COMPARISON"): f"{_WENIGER}{_ALS}|kleiner",
    (">", "PREPOSITION"): "über|oberhalb",
    ("<", "PREPOSITION"): "unter|unterhalb",
    ("<=", "DEADLINE"): "(?:bis )?spätestens(?: bis)?",
    (">=", "DEADLINE"): "frühestens",
    (">", "SEQUENCE"): f"später{_ALS}",
    ("<", "SEQUENCE"): rf"(?:früher|eher){_ALS}|(?<=\bnicht )vor",
}
# What may stand between those and the figure: "mehr als das", "längstens für, "höchstens jedoch".
FILLER = "um|von|zu|für|jedoch|aber|das|de[mns]|die|insgesamt|jeweils|weiteren?"
# Likewise, but only after a deadline or a sequence.
TIME_FILLER = "am|auf|zum|mit|ab|nach|binnen|innerhalb|ablauf"
# These may stand there too, but not after a preposition: "über einen Zeitraum von 5 Jahren" compares nothing.
MEASURE = (
    "(?:eine[mnr]?|de[mnr]|die) (?:(?:gesamt)?(?:betrag|wert|summe|höhe|dauer|volumen)|zeitraum|frist|grenze"
    "|schwelle) von"
)
# After the figure.
TRAILING = {
    (">=", "COMPARISON"): f"(?:oder|und) (?:{_MEHR}|darüber(?! hinaus))",
    ("<=", "COMPARISON"): f"(?:oder|und) (?:{_WENIGER}|darunter)",
}
# Verbs that may stand anywhere in the clause: "darf 5 % des Kapitals nicht überschreiten".
FREE_VERBS = {
    (">=", "VERB"): rf"erreich(?:t|en) (?:oder|bzw\.|noch) {_UEBER}",
    ("<=", "VERB"): rf"erreich(?:t|en) (?:oder|bzw\.|noch) {_UNTER}",
    (">", "VERB"): f"{_UEBER}",
    ("<", "VERB"): f"{_UNTER}",
}
# Nouns that make a bound of their value: "ein Höchstbetrag von 5 Euro".
LIMITS = {
    (">=", "BOUND"): r"mindest(?!ens)[\w-]+|minimal[\w-]+|untergrenze",
    ("<=", "BOUND"): r"höchst(?!e[nmrs]?\b|ens)[\w-]+|maximal[\w-]+|obergrenze",
}
BACKWARDS = "vor(?:her|ab)?|bevor|zuvor|davor|im voraus"  # after a period, these count it backwards
FORWARDS = "nach(?:dem)?|danach|seit|ab"  # and these count it forwards
# With these, "über 5 Tage" compares nothing.
SPREAD_OVER = r"durchschnitt|mittel|verteil|erstreck|berechne|gemessen|raten\b|hinweg"
# After these, "über 500 Euro" compares nothing.
ABOUT = r"verfüg(?:t|en)\b|rechnung|bürgschaft|garantie|bescheid|gutschrift|nachweis|entscheide[nt]"
# With one of these a sentence may set a bound, though its figure has no comparator.
IMPLYING = "innerhalb|binnen|grenz|beschränk"
