"""The audit's cues for what a document is as a whole. `audit_figures.py` says what a cue is."""

# Drafts, legends and revisions
DRAFT = "Entwurf"  # in a title or a header
KIND_OF_DRAFT = "Referenten|Diskussions|Satzungs|Konsultations"  # it may stand before that
# Other signs of a draft.
NOT_ADOPTED = "E N T W U R F|Konsultationsfassung|Beschlussvorlage|vorläufige Fassung|noch nicht beschlossen"
# The five parts of "Dieser Text ist nur ein Entwurf". Case matters.
THIS = "Diese[rs]?"
IS = "ist"
ONLY = "nur |lediglich "
INDEFINITE_ARTICLE = "ein"
DRAFT_NOUN = "Entwurf"
LEGEND = "durchgestr"  # the document may explain its marks
ANNOUNCEMENT = "rundschreiben|bekanntmachung"  # before the number of another circular
# Near that number, these may revise it.
CHANGES_ANNOUNCEMENT = (
    "verschob|verschieb|ersetz|zurückge|widerruf|aufgehoben|berichtig|korrig|korrektur|verzöger|nichtig",
    "gegenstandslos|hinfällig|rückgängig|entgegen (?:de[rm]|unsere)|abweichend vo[mn]|verläng|ausgesetzt",
    r"nicht (?:\w+ ){0,6}in Kraft",
)
DENIED = "nicht"  # but not after these

# The language
# A sign of this language in a text with no sentences.
SIGN_OF_OURS = r"\b(?:stand|gültig)\b|entgelt|gebühr|preis|ordnung"
# Plain words that any sentence of this language is likely to hold.
SMALL_WORDS = """
    der die das und oder den dem ein eine einer eines ist sind wird werden für von vom mit zu zum zur im auf
    bei nach nicht je beträgt
"""
ALSO_FOREIGN = "es er nie da"  # plain words that other languages have too, and that therefore tell nothing
