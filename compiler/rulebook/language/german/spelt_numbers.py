"""Ordinals, long numbers in words, and words such as "half" that are not always a number."""

_BELOW_TWENTY = """erst zweit dritt viert fünft sechst siebt acht neunt zehnt elft zwölft dreizehnt vierzehnt
    fünfzehnt sechzehnt siebzehnt achtzehnt neunzehnt"""
_ONES = ("ein", "zwei", "drei", "vier", "fünf", "sechs", "sieben", "acht", "neun")
_TENS = ("zwanzig", "dreißig", "vierzig", "fünfzig", "sechzig", "siebzig", "achtzig", "neunzig")
_STEMS = {
    **{stem: number for number, stem in enumerate(_BELOW_TWENTY.split(), 1)},
    "siebent": 7,
    **{f"{word}st": 10 * tens for tens, word in enumerate(_TENS, 2)},
    **{
        f"{one}und{word}st": 10 * tens + ones
        for tens, word in enumerate(_TENS, 2)
        for ones, one in enumerate(_ONES, 1)
    },
}

ORDINALS = {
    (stem + ending).casefold(): number
    for stem, number in _STEMS.items()
    for ending in ("e", "er", "es", "en")
}
LARGE = {"million": 10**6, "milliarde": 10**9}
LARGE_ENDING = "e?n"  # of their plurals
OF_SOMETHING = "so|de[rs]"
WHICH_HALF = "erste|zweite|jede"
BEFORE_HALF = "die|zur"
HALF_OF_A_PERIOD = ""
ARTICLE_OF_MULTIPLE = "das|de[mnr]|die|zu[mr]"
AMOUNT_NOUN = "gebühr|entgelt|satz|preis|betrag|spanne|spread|höhe"
BEFORE_VERB = ""
LAST_DIGIT = "eins"  # a digit after the point that is no number word elsewhere
DECIMAL_POINT = "Komma"
TENS_ENDING = ""
THOUSAND = ()
HALF_AS_NOUN = ("hälfte",)
HALF_AS_ADJECTIVE = ("halbe", "halben")
MULTIPLES = ()
MULTIPLE_STEMS = ("doppelt",)
IN_WORDS = r"in worten|i\. ?w\.|wörtlich"  # announces that an amount is repeated
MINOR_UNIT = "rappen"
CLOSES_AMOUNT = ""
OF_ONE = ()
