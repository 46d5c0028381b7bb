"""Refuses a package whose files come from different builds."""

from importlib import import_module


def require_stamps(package: str, stamps: dict[str, str]) -> None:
    """`stamps` has the `BUILD` that each module must carry, by its name relative to `package`."""
    for name, stamp in stamps.items():
        module = import_module(name, package)
        if getattr(module, "BUILD", None) != stamp:
            raise ImportError(
                f"{module.__name__} and {package} come from different builds, or one was replaced while "
                "this program ran. Run `rulebook build`, deploy the whole folder and restart the program.",
                name=package,
            )
