"""The words that show whether a full stop ends a sentence.

The first six entries are words with spaces between them.

The grammar is in `language/structure/sentences.py`.
"""

LEADING = """abs artt nr nrn ziff lit buchst halbs hs uabs unterabs vgl bzw gem ggf ggfs sog ca inkl exkl
    zzgl abzgl einschl insb insbes bspw evtl dr prof lfd bzgl z.b d.h i.v.m i.s.d i.s.v i.h.v i.d.f ivm
    gez"""
TRAILING = """etc usw ff mio mrd tsd bgbl gvbl abl banz stk std min max mind sek co str tel anl anh abschn
    kap rn bd jan feb febr apr aug sep sept okt nov dez mwst ust vink eing ges allg az geb gesetzbl mtl
    jährl kfz art sonst allgem entspr abb tab pos rdnr fa ggü orig zus ord geg erm halbj kal tgl"""
OPENERS = """Der Die Das Dem Den Des Dies Diese Dieser Dieses Diesem Ein Eine Einer Eines Einem Einen Er
    Sie Es Für Bei Im In Ist Sind Wird Werden Soweit Sofern Wenn Auf Aus Mit Nach Von Vom Zu Zur Zum Als
    Dabei Hierbei Abweichend Satz Absatz Jede Jeder Jedes Alle Ab An Am Über Unter Darüber Hat Kann Bis
    Sonst Danach § Dazu Daneben Dafür Davon Darin Hierzu Hierfür Durch Vor Ohne Um Zudem Ferner Außerdem
    Auch Gleiches Entsprechendes Näheres Wer Kein Keine Andere Weitere Solche Liegt Liegen Haben Können
    Während Innerhalb Insbesondere Andernfalls Anderenfalls Zugleich Zusätzlich Je Pro Falls"""
BEFORE_ORDINALS = """am im vom zum zur beim ins ans der die das dem den des ein eine einem einen einer
    eines jede jeden jedem jeder jedes sein seine seinem seinen seiner seines ihr ihre ihrem ihren ihrer
    ihres je pro dessen deren diese diesem diesen dieser dieses"""
# words that stand before an ordinal or before a last number
BEFORE_NUMBERS = "ab bis und oder sowie bzw nach vor mit in für"
COUNTED = """tag tages tage woche monat monats jahr jahres quartal quartals stunde minute halbsatz
    spiegelstrich abschnitt abschnitts teil teils kapitel kapitels buch buches stufe klasse rang grad
    grades kind mal semester semesters stelle platz auflage alternative wahlperiode geburtstag"""
REPEALED = "weggefallen"
SHORTENED = r"\w[a-zäöüß]+(?:[bcdfgkmnpstz]l|chn)"
INFLECTED = "[a-zäöüß]+(?:te|de|ige|che)[nmrs]"
CITING = ("Satz", "Absatz")  # these open a sentence, but have a capital inside one too
SPACED_ABBREVIATION = r"z\. B|d\. h|i\. V\. m"
