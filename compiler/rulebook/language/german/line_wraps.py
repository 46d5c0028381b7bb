"""The words by which a reader tells a wrapped line from the start of a new paragraph."""

# Lists of words, separated by spaces.

# A line that ends with one of these words calls for more.
DANGLING_WORDS = """
    der die das den dem des eine einer eines einem einen und oder sowie bzw. von vom zu zum zur im am für
    gemäß bei beim durch über unter zwischen gegen ohne um als dass wenn sofern soweit je pro bis mit nach
    auf aus vor ein deren dessen mindestens höchstens wenigstens beträgt betragen Abs. Nr. Art. vgl. i.V.m.
    gem.
"""
# A number after one of these words belongs to it, and is no label.
CITING_WORDS = """
    absatz absätze absätzen abs. satz sätze nummer nummern nr. ziffer ziff. artikel art. lit. buchstabe vgl.
    i.v.m. gem.
"""
# The same for a PDF, where no paragraph ends with one of these words.
BEFORE_A_NUMBER = """
    absatz absatzes absätze absätzen abs. satz satzes sätze sätzen s. nummer nummern nr. nrn. ziffer ziffern
    ziff. buchstabe buchstaben buchst. lit. artikel artikels art. anlage anhang abschnitt kapitel vom zum
    zur am im ab bis des der dem den das die nach gemäß gem. vgl. i.v.m. i.s.d. von in
"""
BEFORE_AN_ORDINAL = "am zum vom dem den"
BEFORE_A_DECIMAL_LABEL = "Ziffer Nummer"
CONJUNCTIONS = "und oder sowie bzw. beziehungsweise und/oder"
# Their full stop ends no sentence.
ABBREVIATIONS = "bzw. ggf. z.b. d.h. inkl. zzgl. ca. mio. bgbl."

# Patterns.

# After a label, one of these shows that the label is a citation and starts no heading.
CITATION_GOES_ON = (
    r"Abs|Absatz|Absätze|Satz|Sätze|Nr|Nummern?|Ziffer|[A-ZÄÖÜ]\w*[a-z]G|[A-Z]{1,2}GB|Börs[eO]\w{0,1}"
)
BETWEEN_CITED_NUMBERS = "bis|und|oder"
# The heading of an annex, where the grammar of labels does not know it.
ATTACHMENT = ""
