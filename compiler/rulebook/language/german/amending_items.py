"""The words that tell an amending item from the text around it. Entries are patterns."""

# What a command opens with.
OPENING = "In|Im|Nach|Vor|Hinter|An|Zu"
ANCHOR = "Nach|Vor"
IN_OR_AFTER = "In|Nach|Dem"
SCOPE = "In|Im|Zu[rm]?|Änderung (?:des|der|von)"  # in a heading over commands too
FURTHER_PLACE = r"\ (?:und|sowie)|,\ i"  # after "table of contents"
LAST_AMENDED = "zuletzt"
FIRST_VERB = "wird|werden"  # ends the aside on the last amendment

# What announces new text.
AS_FOLLOWS_VERB = "erh[aä]lt(?:en)?|lauten"
AFTER_VERB = r"wie\ folgt"
PASSIVE = ""
BEFORE_QUOTATION = "(?<=gefasst)|(?<=Fassung)"  # where the colon may be missing
FOLLOWS_COLON = r"wie\ folgt|folgende"
ANNOUNCES = r"folgend|wie\ folgt|nachstehend|gefa(?:ss|ß)t|lautet"

# What is no command.
TAKES_EFFECT = "in Kraft"
REMAINS = "bleib(?:t|en)"
UNCHANGED = "unverändert|unberührt"
BEFORE_DATE = "den"  # in a dateline
LIST_ENDS = "und|sowie"
SUBUNIT = "Abs|Satz"  # after a decimal number, which is then a place and no label

# After the label of an annex: what it belongs to. That is the amendment, unless a section follows.
BELONGS_TO = "zu[rm]?"
A_SECTION = "(?:den )?§"

# Plain words.
SECTION = ()
SUPPLEMENTED = ("ergänzt",)
COMMENCEMENT = ("krafttreten",)  # part of a heading, in lower case
PLACEHOLDER = ("entfällt", "aufgehoben", "gestrichen")  # all the text of a provision that is gone

# The parser rewrites a command of either language with these.
IS_RECAST = "wird wie folgt gefasst"
AMENDED_AS_FOLLOWS = "wie folgt geändert:"
