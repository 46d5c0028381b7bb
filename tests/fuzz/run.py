"""Coverage-guided fuzzing: `python3 dev.py fuzz TARGET SECONDS`. Finds are written to `.fuzz/`."""

import random
import sys
from pathlib import Path

import atheris

sys.path += [str(Path(__file__).parents[2] / name) for name in ("tests", "tests/support")]
with atheris.instrument_imports(include=["rulebook"]):
    import pkgutil

    import rulebook

    # The stages import some of their modules only when they need them.
    for module in pkgutil.walk_packages(rulebook.__path__, "rulebook."):
        if not module.name.endswith("__main__"):
            __import__(module.name)
    from fuzz_targets import ROOT, TARGETS, attempt, mutated


def main(name, seconds):
    folder = ROOT / ".fuzz" / name
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(TARGETS[name][1]):
        (folder / f"seed-{number}").write_text(seed, "utf-8")

    def mutate(data, longest, seed):
        if seed % 5 == 0:
            return atheris.Mutate(data, longest)
        return mutated(data.decode(errors="ignore"), name, random.Random(seed)).encode()[:longest]

    flags = [f"-max_total_time={seconds}", "-timeout=10", "-max_len=8000", f"-artifact_prefix={folder}-"]
    atheris.Setup(
        [sys.argv[0], str(folder), *flags],
        lambda data: attempt(name, data.decode(errors="ignore")),
        custom_mutator=mutate,
    )
    atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
