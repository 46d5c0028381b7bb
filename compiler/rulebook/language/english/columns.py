"""How two columns say that they hold a figure before and after an amendment."""

OLD_FIGURES = r"old|present|current(?:ly)?|existing|previous(?:ly)?|former(?:ly)?"
NEW_FIGURES = "new|amended|amendment|proposed|revised"
FIGURE_NOUN = (
    r"(?:fee|charge|price|rate|amount|value|size|tick|limit|threshold|margin|level|parameter|rebate)s?"
)
PAYER_NOUN = r"(?:member|participant|customer|client|issuer|issue|listing|user|applicant)s?"
TIME_WORD = "until|to|from|as|of|effective|valid"
