"""A service installs the wheel as the manual says, into an environment that has nothing else."""

import os
import re
import shlex
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from commands import Desk

pytestmark = pytest.mark.slow

PAGE = (Path(__file__).parents[2] / "docs/shipping.md").read_text("utf-8")
EXAMPLES = dict(re.findall(r"```(\w+)\n(.*?)```", PAGE, re.DOTALL))
BOOK = "musterboerse/trading-rules"
PROGRAM = """\
from importlib import import_module

import desk_limits
from desk_limits.musterboerse import price_list, trading_rules

p = trading_rules.on("2025-01-02")
print(p.cancellation.minimum_loss.unit)
print(price_list.on("2024-10-01").fees.standard["FVOR"])
print(p.is_mistrade("XS000MUST018", 110, 100))
print(import_module(f"desk_limits.{desk_limits.BOOKS[trading_rules.ID]}") is trading_rules)
print(*(period.value for period in price_list.history("fees.standard", ("FMIX", "A", "Off-book"))))
print(desk_limits.product("FPRM", on="2024-10-01")[0].unit)
"""
PRINTED = ["EUR", "0.30", "True", "True", "1.00 0.95", "CHF"]


class Service:
    def __init__(self, folder):
        self.folder, self.desk = folder, Desk(folder)
        self.desk.ok("init", "--sample")
        (self.desk.root / "rulebook.toml").write_text(f"format = 1\n{EXAMPLES['toml']}")
        venv.create(folder / "venv", symlinks=os.name != "nt")
        self.python = folder / "venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")

    def install(self):
        wheel, pip = (shlex.split(line)[1:] for line in EXAMPLES["sh"].splitlines())
        with pytest.MonkeyPatch.context() as patch:
            patch.chdir(self.folder)
            self.wheel = self.desk.ok(*wheel, "--json").json
        self.run(sys.executable, "-m", "pip", "--isolated", "--python", self.python, *pip)

    def run(self, *command, code=0):
        environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        done = subprocess.run(command, cwd=self.folder, env=environment, capture_output=True, text=True)
        assert done.returncode == code, done.stdout + done.stderr
        return done.stdout.splitlines()


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    service = Service(tmp_path_factory.mktemp("service"))
    service.install()
    return service


def test_the_installed_package_answers_without_the_compiler(service):
    assert service.run(service.python, "-c", PROGRAM) == PRINTED
    service.run(service.python, "-c", "import rulebook", code=1)


def test_it_also_answers_straight_from_the_archive(service):
    start = f"import sys; sys.path.insert(0, {service.wheel['path']!r})\n"
    assert service.run(service.python, "-S", "-c", start + PROGRAM) == PRINTED


def test_mypy_sees_its_types(service):
    (service.folder / "program.py").write_text(f"{PROGRAM}p.cancellation.minimum_los\n")
    mypy = (sys.executable, "-m", "mypy", "--strict", "--no-error-summary")
    (error,) = service.run(*mypy, "--python-executable", service.python, "program.py", code=1)
    assert 'no attribute "minimum_los"' in error


def test_pip_upgrades_to_the_later_build_of_one_date(service):
    first = service.wheel["version"]
    assert service.run(service.python, "-c", EXAMPLES["python"]) == [first, "500"]
    service.desk.ok(
        "override", BOOK, "cancellation.minimum_loss", "450", "--from", "2025-01-02", "--reason", "Mail"
    )
    service.install()
    assert service.run(service.python, "-c", EXAMPLES["python"]) == [service.wheel["version"], "450"]
    assert service.wheel["version"].split(".")[:3] == first.split(".")[:3]
