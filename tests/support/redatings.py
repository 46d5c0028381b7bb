"""Circular 021/24 raises a fee from 5 to 6 on 18 March 2024, and a desk gives it other days."""

from circulars import Circulars, circular

START = "The changes take effect on 18 March 2024."
FIRST = circular(START)
BOTH = circular(START, fee=6, block=300)
TEMPORARY = circular("The changes apply from 18 March 2024 until 30 June 2024.", fee=6, block=300)
STAGED = circular(
    "The new fee for FALP takes effect on 18 March 2024.\nThe new block size takes effect on 1 July 2024.",
    fee=6,
    block=300,
)


class Redatings(Circulars):
    """Days are of 2024, as "04-15". A document is named by its place among the texts."""

    def words(self, day, *flags, until=None, on=None, document=0):
        name = self.inbox / f"{document}.txt" if isinstance(document, int) else document
        days = [word for flag, own in (("--until", until), ("--on", on)) if own for word in (flag, _day(own))]
        return ["redate", name, _day(day), *days, *flags, "--reason", "Asked", "--by", "desk-a"]

    def redate(self, *words, **flags):
        return self.ok(*self.words(*words, **flags)).out

    def refusal(self, *words, **flags):
        return self.refused(*self.words(*words, **flags))

    def believed(self, day, *known):
        return [self.on(day, "--known-on", _day(each)) for each in known]


def _day(day):
    return day if len(day) > 5 else f"2024-{day}"
