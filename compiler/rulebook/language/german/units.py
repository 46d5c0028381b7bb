"""The words for units and scales. A unit has one name, whichever language prints it."""

DAY = "-?tag(?:e[ns]?|s)?"  # the last part of a compound for a kind of day
PERIODS = {
    "trading days": "(?:börsen(?:handels)?|handels)<DAY>",
    "business days": "(?:geschäfts|werk|(?:bank)?arbeits)<DAY>",
    "days": r"(?:kalender)?<DAY>|tägig\w*",
    "weeks": r"(?:kalender)?wochen?|wöchig\w*",
    "months": r"(?:kalender)?monat(?:e[ns]?|s|ig\w*)?",
    "quarters": "(?:kalender)?(?:quartal|vierteljahr)(?:e[ns]?|s)?",
    "years": r"(?:kalender|geschäfts)?jahr(?:e[ns]?|s)?|jährig\w*",
    "hours": r"(?:handels)?stunden?|std|stündig\w*",
    "minutes": r"minütig\w*",
    "seconds": "sekunden?|sek",
    "milliseconds": "millisekunden?",
    "microseconds": "mikrosekunden?",
    "nanoseconds": "nanosekunden?",
}
# Of two units that match at one place, the earlier in the English table counts.
MEASURES = {
    "pp": "prozentpunkt(?:e[ns]?|s)?|%[ -]?punkten?",
    "bp": "basispunkt(?:e[ns]?|s)?",
    "%": r"prozent(?:ig\w*|e?s)?|vom hundert|v\. ?h\.?",
    "‰": r"promille|vom tausend|v\. ?t\.",
    "times": "fach(?:e[mnrs]?)?|mal",
    "rappen": "rappen",
    "decimal places": "(?:nachkomma|dezimal)stellen?",
    "points": "(?:index[ -]?)?punkt(?:e[ns]?|s)?",
    "kWh": "kilowatt[ -]?stunden?",
    "MWh": "megawatt[ -]?stunden?",
    "GWh": "gigawatt[ -]?stunden?",
    "TWh": "terawatt[ -]?stunden?",
    "troy ounces": "feinunzen?",
    "ounces": "unzen?",
    "gallons": "gallonen?",
    "square metres": "qm|quadratmeter[ns]?",
    "cubic metres": "kubikmeter[ns]?",
    "hectares": "hektar",
    "miles": "meilen?",
}
# What is counted has no unit, but shows that the number before it is a figure.
COUNTED = "kontrakte?n?|aktien|stück|aufträgen?|wertpapieren?|geschäften?|mitgliedern?|teilnehmern?"
SCALES = {
    10**3: r"tausend|tsd\.?",
    10**6: r"millionen|mio\.?",
    10**9: r"milliarden?|mrd\.?|mia\.",
    10**12: "billionen",
}
# Beside these, "m" is metres and no million.
LENGTH = r"länge|lang\b|breit|hoch\b|höhe\b(?! von)|tief|abstand|entfern|kabel"
