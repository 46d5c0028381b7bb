"""The words that a workbook's number formats print, and the headings that say what a cell means."""

# By the power of ten, the word that is written out for a scale's letter. It is English in any workbook.
SCALE_WORDS: dict[int, str] = {}
IN_CURRENCY = ""  # before a currency's code in a heading; the English word covers it
# Under such a heading, 1:30 is a length of time.
LENGTH_OF_TIME = r"(?:dauer|länge|verzögerung|latenz|intervall)\b"
# Under such a heading, 1:30 is a time of day.
TIME_OF_DAY = r"\b(?:von|bis|ab)\b|(?:beginn|ende|schluss|uhrzeit|uhr|handelszeit(?:en)?)\b"
