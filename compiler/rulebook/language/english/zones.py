"""The names of time zones, and the words with which a text says that all its times are in one.

The grammar is in `language/dates/zones.py`.
"""

_REGIONS = ("Eastern", "Central", "Mountain", "Pacific")
_SEASONS = {"": "(?: prevailing)?", "S": " standard", "D": " daylight(?: savings?)?"}
_TOWNS = """Amsterdam Athens Beijing Berlin Brussels Chicago Copenhagen Dubai Dublin Frankfurt Helsinki
    Istanbul Johannesburg Lagos Leipzig Lisbon London Luxembourg Madrid Milan Moscow Mumbai Nigerian Oslo
    Paris Seoul Shanghai Singapore Stockholm Stuttgart Sydney Tokyo Toronto Vienna Warsaw Zurich"""

# By the zone's one name. A pair of zones comes before its first half.
ZONES = {
    "CET/CEST": r"(?-i:CET ?/ ?CEST|CE\(S\)T)",
    "CET": "central european (?:standard )?time",
    "CEST": "central european summer time",
    "EET": "eastern european time",
    "WET": "western european time",
    "UTC": "coordinated universal time|universal time coordinated",
    "GMT": "greenwich mean time",
    "BST": "british summer time",
    "WAT": "west african? (?:standard )?time",
    "SAST": "south african? standard time",
    "JST": "japan(?:ese)? standard time",
    "IST": "indian? standard time",
    "AEST": "australian eastern standard time",
    "AEDT": "australian eastern daylight time",
    "AET": "australian eastern time",
    **{
        f"{region[0]}{season}T": rf"(?:u\.?s\.? )?{region}{words} time"
        + ("" if season else rf"|(?-i:{region[0]}\.T\.|{region[0]}PT)")
        for region in _REGIONS
        for season, words in _SEASONS.items()
    },
    "German time": "german time",
    "UK time": r"u\.?k\.? time",
    "Swiss time": "swiss time",
}
PLACES = {place: place for place in (*_TOWNS.split(), "Hong Kong", "New York")}  # each with its English name
AFTER_TOWN = " City"  # belongs to a town's name
TIME_AFTER_TOWN = "(?:local )?time"
TOWN_ENDING = ""
TIME_BEFORE_TOWN = "local time|(?<=the )time(?= in)"
IN = "in"
LOCAL_TIME = "local time"
REGION = "|".join(_REGIONS)
# "Settlement time" names no zone
NO_PLACE = r"\w+ing\b|Start|End|Close|Open|Settlement|Expiry|Reference|Real|The\b"
TIME = "[Tt]ime"
AFTER_TIME = r"hours|hrs\.?"  # between a time and its zone
# beside these, a code such as "CT" is a zone
ABOUT_TIMES = r"\b(?:times?|hours|open|clos|session|start|end\b|deadline|zone)"
CONVERTED = r"\bi\.e\.|which is|that is|equi?val|correspond"  # the next time is the same one in another zone
IN_TEXT = "in|of|under|throughout"
TEXT_ARTICLE = "th(?:is|ese|e)"
OF_THIS_TEXT = ""
# between `TIMES` and the zone
FILLER = (
    "are|is|shall|will|be|to|in|as|at|on|the|an?|of|day|means?|refers?|references?|referred|stated|given"
    "|shown|listed|quoted|expressed|specified|indicated|mentioned|set|out|based|herein|above|below"
    "|prevailing|unless|otherwise|noted|construed|and|dates"
)
NOTE_THAT = "note that"
ALL = "all|any"
ARTICLE = "the|an?"
STATED = "stated"
REFERENCES = "references?"
TO_TIMES = "to (?:an? )?times?"
TIMES = "(?:trading )?(?:times|hours)|time zone"
MAY_STATE = r"times\b|hours|time zone|to (?:a )?time"  # a quick test for `TIMES` and `TO_TIMES`
THIS_PLACE = "table|paragraph|above|below"
THIS_SECTION = "rule|section|clause|article|annex|appendix|chapter|part"
THIS_BOOK = "this|these|herein"
EXCEPTION = "except(?! (?:where|as|if|when))|for"  # after the zone, these limit the statement
CLOCK_WORD = r"[ap]\.?m"
