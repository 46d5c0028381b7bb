"""The names of time zones, and the words with which a text says that all its times are in one.

The grammar is in `language/dates/zones.py`.
"""

# By the zone's one name. A pair of zones comes before its first half.
ZONES = {
    "CET/CEST": r"(?-i:MEZ ?/ ?MESZ|ME\(S\)Z)",
    "CET": "(?-i:MEZ)|mitteleuropäische[rn]? zeit",
    "CEST": "(?-i:MESZ)|mitteleuropäische[rn]? sommerzeit",
    "EET": "osteuropäische[rn]? zeit",
    "WET": "westeuropäische[rn]? zeit",
    "UTC": "koordinierte[rn]? weltzeit",
    "German time": "deutsche[rn]? zeit",
    "UK time": "britische[rn]? zeit",
    "Swiss time": "schweizer zeit",
}
# each with its English name
PLACES = {"Wien": "Vienna", "Zürich": "Zurich", "Zürch": "Zurich", "Tokio": "Tokyo", "Singapur": "Singapore"}
AFTER_TOWN = " am Main|/Main"  # belongs to a town's name
TIME_AFTER_TOWN = "(?:orts)?zeit"
TOWN_ENDING = "er"  # "Londoner Zeit"
TIME_BEFORE_TOWN = "ortszeit"
IN = "in"
LOCAL_TIME = "ortszeit"
REGION = ""
NO_PLACE = ""
TIME = ""
AFTER_TIME = "Uhr"  # between a time and its zone
ABOUT_TIMES = "zeit"  # beside these, a code such as "CT" is a zone
CONVERTED = r"\bd\. ?h\.|entspr"  # the next time is the same one in another zone
IN_TEXT = ""
TEXT_ARTICLE = "diese[rmn]|de[rmn]"
OF_THIS_TEXT = r"dieser \w+"
# between `TIMES` and the zone
FILLER = (
    "sind|ist|gelten|gilt|erfolgen|beziehen|verstehen|sich|auf|die|der|nach|entsprechen|angegeben(?:en)?"
    "|genannten"
)
NOTE_THAT = ""
ALL = "alle|sämtliche"
ARTICLE = "die"
STATED = "angegebenen|genannten"
REFERENCES = ""
TO_TIMES = ""
TIMES = "(?:uhr|handels)?zeit(?:en|angaben|zone)|es gilt|maßgeblich ist"
MAY_STATE = "zeit(?:en|angaben|zone)|es gilt|maßgeblich ist"  # a quick test for `TIMES` and `TO_TIMES`
THIS_PLACE = "tabelle|absatz"
THIS_SECTION = "anhang|anlage|abschnitts?"
THIS_BOOK = "diese[rmn]"
EXCEPTION = "außer|ausgenommen|für"  # after the zone, these limit the statement
CLOCK_WORD = "Uhr"
