"""The page on backtests runs, prints what it shows, passes mypy, and is right on pasts that were revised."""

import re
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from typing import Final

import pandas as pd
import pytest

from changing_fees import DAYS, SIZES, random_past
from commands import Desk
from generated_code import load

PAGE = (Path(__file__).parents[2] / "docs/backtests.md").read_text("utf-8")
PROGRAM, PRINTED = (
    "".join(re.findall(rf"```{kind}\n(.*?)```", PAGE, re.DOTALL)) for kind in ("python", "text")
)
# mypy reports an `ignore` that is not needed, so the last lines must be refused.
TYPED_USES = """
from decimal import Decimal
import numpy as np
price_list.on(pd.Timestamp("2024-10-01"), known_on=np.datetime64("2024-10-01"))
price_list.on(pd.Period("2024-10-01"), known_on=np.str_("2024-10-01")).fees.standard["FMIX", np.int64(1)]
from generated import Period
periods: list[Period] = price_list.history("fees.standard", "FVOR")
fee: Decimal = price_list.history("fees.standard", "FVOR", np.datetime64(1, "ns"))[0].value
price_list.on(20241001)  # type: ignore[arg-type]
price_list.on(np.float64(1))  # type: ignore[arg-type]
price_list.history("fees.standard", "FVOR")[0].firstday  # type: ignore[attr-defined]
"""


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("backtest"))
    desk.ok("init", "--sample")
    desk.ok("build", "--no-site")
    return desk.root


def run(folder, *words):
    return subprocess.run([sys.executable, *words], cwd=folder, capture_output=True, text=True, check=False)


def test_the_backtest_prints_what_the_page_shows(sample):
    done = run(sample, "-W", "error", "-c", PROGRAM)
    assert (done.stderr, done.stdout) == ("", PRINTED)


@pytest.mark.slow
def test_the_backtest_passes_strict_mypy(sample):
    (sample / "backtest.py").write_text(PROGRAM + TYPED_USES, "utf-8")
    done = run(sample, "-m", "mypy", "--strict", "backtest.py")
    assert done.returncode == 0, done.stdout


def recipes_for(book):
    """The page's functions, with the sizes of a test's book in place of the sample's fees."""
    stand_in = SimpleNamespace(history=lambda _, key, known_on=None: book.history(SIZES, key[0], known_on))
    start, *rest = re.findall(r"(?ms)^(?:DAY: |def ).*?(?=^(?:trades =|priced|print))", PROGRAM)
    names = {"Final": Final, "pd": pd, "price_list": stand_in}
    exec("".join([start, *rest]), names)
    return names["join_fees"], names["join_fees_as_known"]


@pytest.mark.parametrize("seed", range(6))
def test_each_join_gives_what_on_gives(tmp_path, seed):
    package, book = load(tmp_path, random_past(seed))
    join, join_as_known = recipes_for(book)
    rows = [(day, product, "A", "Off-book") for day in DAYS for product in ("FALP", "FBET")]
    trades = pd.DataFrame(rows, columns=["day", "product", "account", "market"]).astype({"day": "M8[s]"})

    def size(day, product, known_on):
        try:
            return float(book.on(day, known_on)[SIZES][product])
        except package.NoAnswer:
            return -1

    for joined, is_as_known in ((join(trades), False), (join_as_known(trades), True)):
        expected = [size(t.day, t.product, t.day if is_as_known else None) for t in joined.itertuples()]
        assert (len(joined), joined["value"].fillna(-1).tolist()) == (len(trades), expected)
    assert join_as_known(trades[:2])["value"].isna().tolist() == [True, True]
    assert join(trades[:0]).empty
