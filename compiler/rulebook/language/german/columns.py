"""How two columns say that they hold a figure before and after an amendment."""

OLD_FIGURES = r"alt(?:e[rs]?)?|(?:bisher|derzeit)(?:ig(?:e[rs]?)?)?|aktuell(?:e[rs]?)?|geltende[rs]?|vorher"
NEW_FIGURES = r"neu(?:e[rs]?)?|(?:zu)?künftig(?:e[rs]?)?|geändert(?:e[rs]?)?|nachher"
FIGURE_NOUN = (
    r"\w*(?:gebühr(?:en)?|entgelte?|preise?|satz|sätze|betrag|beträge|werte?|größen?|limits?|grenzen?)"
)
PAYER_NOUN = r"\w*(?:mitglied|teilnehmer|kunde|emittent)\w*"
TIME_WORD = "bis|ab|zum|seit|gültig"
