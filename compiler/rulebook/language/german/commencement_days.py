"""How a sentence on taking effect names its day. Entries are patterns.

A template has places for the patterns of a `{period}` and the `{publication}`.
"""

ORDINAL_ENDING = r"e[nrm]?|\."

# Around a word for publication. A genitive after it must name this document.
DAY_OF = r"dem\ Tage?"
DETERMINER = "der|die|ihrer?|seiner?|deren|dessen"
OFFICIAL = r"Vollendung\ \w+|erfolgter|(?:öffentlich|amtlich|ortsüblich)en?r?"
GENITIVE = "der|des|eine[rs]"
THIS = ""

# The first day of a month, a quarter or a year after publication.
CALENDAR = "Kalender"
MONTHS_IN = {"monat": 1, "quartal": 3, "vierteljahr": 3, "jahr": 12}
GENITIVE_ENDING = "e?s"
FIRST_OF = r"(?:(?:am|zum|mit\ dem)\ (?:ersten|1\.)(?:\ Tage?)?|(?:mit|zu)\ Beginn)\ des"
# Templates for what follows FIRST_OF and a count.
PERIOD_AFTER_PUBLICATION = (
    r"(?:auf\ )?(?:den\ Monat\ )?{publication}\ folgenden\ {period}",
    r"{period}(?:\ nach\ {publication}|,\ d\w\w\ (?:auf\ )?{publication}\ folgt)",
)

# Some days, weeks, months or years after publication.
ON_THE = r"am|vom|ab\ dem|mit\ dem"
LONG_PERIOD = "Monat|Jahr"
PERIOD = "tag|woche|monat|jahr"
DAYS_IN = {"tag": 1, "woche": 7}
PLURAL_ENDING = "e?n?"
AFTER = "nach"
# a template
NEXT_DAY = r"(?:am|an\ dem|mit\ dem)\ (?:auf\ )?(?:den\ Tag\ )?{publication}\ folgenden\ Tage?"

# The day of publication itself.
UPON = r"(?:am|vom|ab\ dem)\ Tage?|mit|ab"
AT_ONCE = r"mit\ sofortiger\ Wirkung|(?:ab\ )?\bsofort\b"

# Before a date.
END_OF = r"Ablauf\ des|Ende\ des"
UNTIL = r"bis(?:\ zum|\ einschließlich)*"
FROM = r"(?:Wirkung|rückwirkend)\ (?:vom|zum)|\bab(?:\ dem)?|Beginn\ des"
AS_PER = r"\bzum|\bper"  # what ends then includes the day if that is the last of a month
ON_INCLUSIVE = ""  # what ends then includes the day
ON = r"\bam|mit\ dem|auf\ den|Inkrafttreten:"
DATED = r"\bvom"
THE = ""
WEEKDAY = r"\w{2,7}tag|Mittwoch"
AFTER_WEEKDAY = "de[mn]"
AFTER_FIRST_DAY = (" an ", " an.", " ab ", " bis ")  # plain words after a date, which make DATED a start

# Around the date of a meeting or a decision.
EVENT = "Sitzung|ha(?:t|ben)|wurden?|zuletzt|geändert"
EVENT_ON = "am"
EVENT_FOLLOWS = r"(?:\w+\ )?(?:beschlossen|genehmigt|veröffentlicht|geändert|geltend|gültig)e[nr]?"
