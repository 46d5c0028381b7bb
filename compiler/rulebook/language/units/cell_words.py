"""The words and signs that a workbook's number formats print, and the headings that say what they mean."""

from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("cells")

# A letter is a scale where the format divides by it. By itself, "m" may be metres and "T" tonnes.
SCALE_LETTERS = {0: ("k", "K"), 3: ("k", "K", "T"), 6: ("m", "M", "mm", "MM"), 9: ("b", "B", "G")}
SCALE_WORDS: dict[int, str] = _WORDS.meanings("SCALE_WORDS")

# The currencies that share a sign, each with the locales that mean it, as in [$$-1009] or [$$-en-CA].
SHARED_SIGNS = {
    "$": {
        "USD": (),
        "CAD": ("1009", "C0C", "CA"),
        "AUD": ("C09", "AU"),
        "NZD": ("1409", "NZ"),
        "SGD": ("1004", "4809", "SG"),
        "HKD": ("C04", "3C09", "HK"),
        "TWD": ("404", "TW"),
        "MXN": ("80A", "MX"),
        "ARS": ("2C0A", "AR"),
        "CLP": ("340A", "CL"),
        "COP": ("240A", "CO"),
    },
    "¥": {"JPY": (), "CNY": ("804", "CN"), "CNH": ()},
    "kr": {"SEK": ("41D", "SE"), "NOK": ("414", "814", "NO"), "DKK": ("406", "DK"), "ISK": ("40F", "IS")},
}
# "CAD", "in CAD", "(CAD)"
CURRENCY_CODE = _WORDS.compile(
    r"(?:^(?=...$)|\b<IN_CURRENCY> |[(\[](?=...[)\]]))([A-Z]{3})\b", match_case=True
)

TIME_OF_DAY = _WORDS.compile(r"<TIME_OF_DAY>|\b(?:CES?T|MES?Z|UTC|GMT)\b")
LENGTH_OF_TIME = _WORDS.compile("<LENGTH_OF_TIME>")
