"""The signs and the names of currencies. The names come from the tables of all languages."""

from typing import NamedTuple

from rulebook.language.vocabulary import Vocabulary

# A sign stands before or after its number. Its case counts.
SIGNS = {
    "AED": "Dhs Dhs.",
    "AUD": "A$ AU$ $A $AU",
    "AZN": "₼",
    "BDT": "৳ Tk Tk.",
    "BGN": "лв лв.",
    "BRL": "R$",
    "BZD": "BZ$",
    "CAD": "C$ CA$ Can$ CAN$ Cdn$ CDN$ $CA $CAN",
    "CHF": "SFr SFr. sFr sFr. sfr Sfr Sfr. SFR",
    "CNY": "RMB CN¥ RMB¥ 元",
    "CRC": "₡",
    "CZK": "Kč",
    "DKK": "Dkr DKr dkr",
    "DOP": "RD$",
    "EGP": "E£",
    "EUR": "€",
    "FJD": "FJ$",
    "GBP": "£ GB£",
    "GBX": "GBp GBx",
    "GEL": "₾",
    "GHS": "₵ GH₵ GH¢ GHȼ",
    "HKD": "HK$",
    "ILS": "₪",
    "INR": "₹",
    "JMD": "J$",
    "JPY": "¥ ￥ JP¥ 円",
    "KES": "KSh Ksh KSh. Ksh. KShs Kshs KShs. Kshs.",
    "KHR": "៛",
    "KRW": "₩ ￦",
    "KZT": "₸",
    "LAK": "₭",
    "MNT": "₮",
    "MOP": "MOP$",
    "MXN": "Mex$ MX$",
    "NAD": "N$",
    "NGN": "₦ =N=",
    "NOK": "Nkr NKr nkr",
    "NZD": "NZ$ $NZ",
    "PHP": "₱ PhP Php",
    "PLN": "zł",
    "PYG": "₲",
    "RUB": "₽",
    "SEK": "Skr SKr skr",
    "SGD": "S$ SG$",
    "THB": "฿",
    "TRY": "₺",
    "TTD": "TT$",
    "TWD": "NT$",
    "TZS": "TSh Tsh TShs Tshs",
    "UAH": "₴",
    "UGX": "USh Ush UShs Ushs",
    "USD": "$ ＄ US$ us$ U.S.$ $US",
    "VND": "₫",
    "XCD": "EC$",
    "kr": "kr kr. Kr Kr.",
    "rupees": "Rs Rs. RS. ₨",
}
# These are also other abbreviations, so they count only on one side of a number, or in "Fee (DM)".
SIGNS_BEFORE = {
    "CHF": "Fr.",
    "DEM": "DM",
    "IDR": "Rp Rp.",
    "ILS": "NIS",
    "KWD": "KD",
    "MYR": "RM",
    "PEN": "S/ S/.",
    "QAR": "QR",
    "TRY": "TL",
}
SIGNS_AFTER = {"CHF": "Fr.", "DEM": "DM", "HUF": "Ft", "ILS": "NIS", "TRY": "TL"}
SCALED_KRONER = {"tkr": 10**3, "kkr": 10**3, "mkr": 10**6, "mnkr": 10**6, "mdkr": 10**9}
LETTERS = {"N": "NGN", "P": "PHP", "R": "ZAR"}  # "N1,000.00". They also start codes.


class CurrencyName(NamedTuple):
    spellings: str
    alone: str  # the unit where no country stands before it. Empty if it is an ordinary word then.
    countries: str = ""  # each code and the words for its country: "CHF swiss, switzerland; XPF cfp"


def _merge_names() -> tuple[CurrencyName, ...]:
    """Return each name with the spellings and countries of all languages, since a text may mix them."""
    rows: dict[str, list[CurrencyName]] = {}
    for table in Vocabulary("currencies", first="en").by_language("NAMES").values():
        for key, row in table.items():
            rows.setdefault(key, []).append(CurrencyName(*row))
    return tuple(
        CurrencyName(
            " ".join(name.spellings for name in names),
            names[0].alone,
            "; ".join(name.countries for name in names if name.countries),
        )
        for names in rows.values()
    )


NAMES = _merge_names()


def countries_of(name: CurrencyName) -> dict[str, list[str]]:
    """Return the words for the country of each currency that has this name."""
    countries: dict[str, list[str]] = {}
    for entry in filter(None, name.countries.split("; ")):
        code, _, words = entry.partition(" ")
        countries.setdefault(code, []).extend(words.split(", "))
    return countries
