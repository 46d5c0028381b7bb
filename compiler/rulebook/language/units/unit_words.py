"""The words for units and scales, as verbose patterns. A unit has one name, whichever language prints it."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("units", first="en")

PERIODS = _WORDS.verbose_by_key("PERIODS", symbols={"milliseconds": "ms", "microseconds": "[µμ]s"})
# Periods that convert exactly, each in the smallest of its kind.
PERIOD_LENGTHS = (
    {"months": 1, "quarters": 3, "years": 12},
    {"days": 1, "weeks": 7},
    {"milliseconds": 1, "seconds": 1000, "minutes": 60_000, "hours": 3_600_000},
)
MEASURES = _WORDS.verbose_by_key(
    "MEASURES",
    symbols={
        "pp": "pp",
        "bp": "‱",
        "%": "[%％]",
        "‰": "‰|o/oo",
        "times": r"(?<=\d)x(?! ?\d)",
        "cents": "¢",
        "kWh": "kwh",
        "MWh": "mwh",
        "GWh": "gwh",
        "TWh": "twh",
        "kW": "kw",
        "MW": "mw",
        "GW": "gw",
        "kg": "kg",
        "tonnes": r"(?-i:t)(?![-+/&’')]|\.\w)",
        "square metres": r"(?-i:m[²2])(?!\d)",
        "cubic metres": r"(?-i:m[³3])(?!\d)",
        "hectares": "(?-i:ha)",
        "km": "km",
        "cm": "(?-i:cm)",
    },
)
COUNTED = _WORDS.alternatives("COUNTED")
SCALES = _WORDS.verbose_by_key("SCALES", symbols={10**6: r"mill?\.?|mn|mln", 10**9: "bn|bln", 10**12: "trn"})
# Only in sums of money: "EUR 5m"
SHORT_SCALES = {"k": 10**3, "m": 10**6, "mm": 10**6, "cr": 10**7, "b": 10**9, "tn": 10**12}
LENGTH = _WORDS.alternatives("LENGTH")
