"""The names of currencies, and the words that tell whose dollars or pounds a book means."""

# Plain words in lower case, under a key that all languages share: the spellings, the unit where no country
# stands before them (none for an ordinary word), and each code with the words for its country.
# An adjective has no ending.
NAMES = {
    "dollar": (
        "dollar",
        "USD",
        "USD amerikanisch, us amerikanisch; AUD australisch; CAD kanadisch, kanada; HKD hongkong; "
        "NZD neuseeland, neuseeländisch; SGD singapur",
    ),
    "pound": ("pfund", "GBP", "GBP britisch; EGP ägyptisch"),
    "sterling": ("sterling", "GBP", "GBP pfund, britisch pfund"),
    "franken": ("franken schweizerfranken", "CHF", "CHF schweizer"),
    "yen": ("yen", "JPY", "JPY japanisch"),
    "yuan": ("yuan", "CNY", "CNY chinesisch"),
    "krona": (
        "kronen",
        "kr",
        "SEK schwedisch, schweden; NOK norwegisch, norwegen; DKK dänisch, dänemark; ISK isländisch; "
        "CZK tschechisch",
    ),
    "rupee": ("rupie rupien", "rupees", "INR indisch; PKR pakistanisch"),
    "peso": (
        "peso",
        "pesos",
        "MXN mexikanisch; ARS argentinisch; CLP chilenisch; COP kolumbianisch; PHP philippinisch",
    ),
    "dinar": ("dinar", "dinars", "RSD serbisch"),
    "ruble": ("rubel", "RUB", "RUB russisch"),
    "lira": ("lira", "TRY", "TRY türkisch"),
    "leu": ("leu", "RON", "RON rumänisch"),
    "real": ("real", "", "BRL brasilianisch"),
    "won": ("won", "KRW", "KRW koreanisch, südkoreanisch"),
    "rand": ("rand", "ZAR", "ZAR südafrikanisch"),
    "mark": ("mark", "", "DEM deutsche, d"),
    "baht": ("baht", "THB", "THB thailändisch"),
    "forint": ("forint", "HUF", "HUF ungarisch"),
    "hryvnia": ("hryvnia", "UAH", "UAH ukrainisch"),
    "kuna": ("kuna", "HRK", "HRK kroatisch"),
    "lev": ("lewa", "BGN", "BGN bulgarisch"),
    "naira": ("naira", "NGN", "NGN nigerianisch"),
    "ringgit": ("ringgit", "MYR", "MYR malaysisch"),
    "rupiah": ("rupiah", "IDR", "IDR indonesisch"),
    "shekel": ("schekel", "ILS", "ILS israelisch"),
    "zloty": ("zloty", "PLN", "PLN polnisch"),
}

# The names that do not say which country's currency is meant, by the unit that they have meanwhile.
SHARED_NAMES = {"rupees": "rupie[sn]?"}
# Plain words, with commas between them, that speak for a currency as its country's name does.
PLACES = {"DKK": "kopenhagen"}
ALSO_WORDS = ""  # plain words for a country that mean other things too, and so do not speak for it
US_DOLLAR = ""  # plain text that speaks for USD where its code does
FOREIGN_TAX = ""  # a tax that the United States do not levy
BY_WEIGHT = ""  # in a book with these and no other sign of sterling, pounds are a weight
AMOUNTS = "alle preise|beträge|entgelte|gebühren"  # as in "Alle Preise sind in kanadischen Dollar"
IN = ""  # between those and the currency; the English word covers it
DOLLARS = ""  # a shared name that a book may define
MEANS = ""  # between such a name or sign and its definition
THE = ""  # it may stand before the currency
# With these, a book may write a currency as one letter: "N500" for naira.
USES_A_LETTER = {"NGN": "", "PHP": "", "ZAR": ""}
COUNTS_IN_LAKHS = ""  # with these, a book may group digits as in 1,00,000
