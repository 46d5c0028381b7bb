"""The words that a workbook's number formats print, and the headings that say what a cell means."""

# By the power of ten, the word that is written out for a scale's letter. It is English in any workbook.
SCALE_WORDS = {3: "thousand", 6: "million", 9: "billion"}
IN_CURRENCY = "[Ii]n"  # before a currency's code in a heading
# Under such a heading, 1:30 is a length of time.
LENGTH_OF_TIME = r"\b(?:duration|length|delay|latency|timeout|interval)s?\b"
# Under such a heading, 1:30 is a time of day.
TIME_OF_DAY = r"\b(?:starts?|ends?|open(?:s|ing)?|clos(?:es?|ing)|from|until|cut-?off|trading hours)\b"
