"""Whole numbers in words, below a million, and the words for their fractions and multiples.

A text is read with its own language's table alone.
"""

# Plain words, in the order of their values.
BELOW_TWENTY = """null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn
    fünfzehn sechzehn siebzehn achtzehn neunzehn"""
TENS = "zwanzig dreißig vierzig fünfzig sechzig siebzig achtzig neunzig"
OTHER_TENS = {"dreissig": 30}  # further spellings
FACTORS = {"hundert": 100, "tausend": 1000}

# Patterns that join those. `<ONES>` is a word for 1 to 9, `<SMALL>` for 0 to 19, and `<TEN>` for a ten.
BELOW_100 = "(?:<ONES>und)?<TEN>|<SMALL>"
BELOW_1000 = "<ONES>?hundert(?:(?:und)?<BELOW_100>)?|<BELOW_100>"
NUMBER = r"(?:<BELOW_1000>?tausend(?:(?:und)?<BELOW_1000>)?|<BELOW_1000>)(?:(?<=ein)e[mnrs]?\b)?"

# Words that say by what factor something changes.
CHANGES = {
    **dict.fromkeys(("halbiert", "halbieren", "hälftig", "halb so", "halbe", "halben"), "0.5"),
    **dict.fromkeys(("verdoppelt", "verdoppeln"), "2"),
    **dict.fromkeys(("verdreifacht", "verdreifachen"), "3"),
    **dict.fromkeys(("vervierfacht", "vervierfachen"), "4"),
}
# Further words that are a figure all by themselves, with the number and the unit.
WHOLE_FIGURES = {
    **dict.fromkeys(("doppelte", "doppelten", "doppelt"), ("2", "times")),
    "hälfte": ("0.5", "times"),
    **dict.fromkeys(("eine halbe", "ein halbes", "ein halber", "einer halben"), ("0.5", "")),
    **dict.fromkeys(("eines halben", "einem halben", "einen halben"), ("0.5", "")),
    "anderthalb": ("1.5", ""),
    "ein dutzend": ("12", ""),
}

# The denominators that are not spelt as their number with an ending.
DENOMINATORS = {"halb": 2, "hälfte": 2, "drittel": 3, "siebtel": 7, "achtel": 8}
DENOMINATOR_ENDINGS = "ns"  # the letters that may follow one of those
# A pattern for any denominator. `<LISTED>` is one of `DENOMINATORS`.
DENOMINATOR = (
    "halb|hälfte",
    r"(?:drittel|siebtel|achtel|(?:vier|fünf|sechs|neun|zehn|elf|zwölf|sechzehn"
    r"|(?:\w{3,9}und)?\w{4}[zß]igs|hunderts|(?:zehn)?tausends)tel)(?:[ns]\b)?",
)
