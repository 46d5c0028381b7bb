"""Ordinals, long numbers in words, and words such as "half" that are not always a number."""

_BELOW_TWENTY = """first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth
    thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth"""
_FIRST = _BELOW_TWENTY.split()
_TENS = ("twent", "thirt", "fort", "fift", "sixt", "sevent", "eight", "ninet")

ORDINALS = {
    **{word: number for number, word in enumerate(_FIRST, 1)},
    **{f"{stem}ieth": 10 * tens for tens, stem in enumerate(_TENS, 2)},
    **{
        f"{stem}y{word}": 10 * tens + ones
        for tens, stem in enumerate(_TENS, 2)
        for ones, word in enumerate(_FIRST[:9], 1)
    },
}
LARGE = {"lakh": 10**5, "million": 10**6, "crore": 10**7, "billion": 10**9}
LARGE_ENDING = "s"  # of their plurals
OF_SOMETHING = "the|of|its|their|as|that (?:of|amount)"
WHICH_HALF = "first|second|latter|last|each"
BEFORE_HALF = "by|to|in|least|most|than|is"
HALF_OF_A_PERIOD = "year|day|hour|past"  # "half year" is no factor
ARTICLE_OF_MULTIPLE = ""
AMOUNT_NOUN = ""
BEFORE_VERB = "shall|will|is"  # "shall double"
LAST_DIGIT = ""
DECIMAL_POINT = "point"
TENS_ENDING = "ty"  # "point twenty five"
THOUSAND = ("thousand",)
HALF_AS_NOUN = ("half",)
HALF_AS_ADJECTIVE = ()
MULTIPLES = ("double", "triple", "treble", "quadruple")
MULTIPLE_STEMS = ()
IN_WORDS = "in words|say"  # announces that an amount is repeated
MINOR_UNIT = "cents?|kobo|paise|pence"
CLOSES_AMOUNT = "only"
OF_ONE = (" of one",)  # "one-half of one per cent (1%)"
