"""Whole numbers in words, below a million, and the words for their fractions and multiples.

A text is read with its own language's table alone.
"""

# Plain words, in the order of their values.
BELOW_TWENTY = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen"""
TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
OTHER_TENS: dict[str, int] = {}  # further spellings
FACTORS = {"hundred": 100, "thousand": 1000}

# Patterns that join those. `<ONES>` is a word for 1 to 9, `<SMALL>` for 0 to 19, and `<TEN>` for a ten.
BELOW_100 = r"<TEN>(?:[- ]<ONES>\b)?|<SMALL>"
BELOW_1000 = r"<BELOW_100> hundred(?: (?:and )?<BELOW_100>\b)?|<BELOW_100>"
NUMBER = r"<BELOW_1000>(?: thousand(?: (?:and )?<BELOW_1000>\b)?)?"

# Words that say by what factor something changes.
CHANGES = {
    "halved": "0.5",
    **dict.fromkeys(("doubled", "doubles"), "2"),
    **dict.fromkeys(("triple", "treble", "tripled", "trebled", "triples"), "3"),
    **dict.fromkeys(("quadruple", "quadrupled"), "4"),
}
# Further words that are a figure all by themselves, with the number and the unit.
WHOLE_FIGURES = {
    "twice": ("2", "times"),
    "double": ("2", "times"),
    "half": ("0.5", "times"),
    "half a": ("0.5", ""),
    "half an": ("0.5", ""),
    "a hundred": ("100", ""),
    "a thousand": ("1000", ""),
    "a million": ("1000000", ""),
    "thrice": ("3", "times"),
    "a billion": ("1000000000", ""),
    "a dozen": ("12", ""),
    **{
        f"{one} and a half": ("1.5", f"{one.split()[1]}s")
        for one in ("a minute", "an hour", "a day", "a week", "a month", "a year")
    },
}

# The denominators that are not spelt as their number with an ending.
DENOMINATORS = {
    **{"half": 2, "third": 3, "quarter": 4, "fourth": 4, "fifth": 5, "sixth": 6, "seventh": 7, "eighth": 8},
    **{"ninth": 9, "tenth": 10, "eleventh": 11, "twelfth": 12, "thirteenth": 13, "fourteenth": 14},
    **{"fifteenth": 15, "sixteenth": 16, "seventeenth": 17, "eighteenth": 18, "nineteenth": 19},
    **{f"{word[:-1]}ieth": 10 * number for number, word in enumerate(TENS.split(), 2)},
    **{"twenty-fifth": 25, "thirty-second": 32, "sixty-fourth": 64},
    **{"hundredth": 100, "one-hundredth": 100, "thousandth": 1000, "one-thousandth": 1000},
    "ten-thousandth": 10_000,
}
DENOMINATOR_ENDINGS = ""  # the letters that may follow one of those
# A pattern for any denominator. `<LISTED>` is one of `DENOMINATORS`.
DENOMINATOR = "<LISTED>"
