"""Compiles exchange announcements into dated parameters and a consolidated rulebook.

    workspace = rulebook.Workspace("desk")
    print(rulebook.render(workspace.add("circular.pdf")))

The names here are the whole public API; the modules below are not part of it. Each loads on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rulebook.model.answers.audit import Audit, DateRole, Leftover
    from rulebook.model.answers.breaks import Break, BreakKind
    from rulebook.model.answers.product import Product, ProductEntry, ProductSentence
    from rulebook.model.answers.queries import (
        Attribution,
        BookList,
        BookOverview,
        Change,
        Difference,
        Discrepancy,
        DocumentName,
        Edit,
        Event,
        FindingList,
        History,
        Impact,
        ListedBook,
        ListedNotice,
        ListedVersion,
        NoticeDay,
        Overridden,
        ParameterChange,
        ParameterEntry,
        ParameterList,
        ProvisionChange,
        RuleToReview,
        Shown,
        Uncompared,
        Upcoming,
        Verification,
    )
    from rulebook.model.books.redated import Redated
    from rulebook.model.documents.circular import DayRole, NoticeDate
    from rulebook.model.errors import NothingKnownError, RulebookError
    from rulebook.model.findings.finding import Finding, Severity, Source
    from rulebook.model.parameters.parameter import Shape, Value
    from rulebook.model.settings import Approval, Override, Redating
    from rulebook.model.status import Status
    from rulebook.workspace.answers.rendering import render
    from rulebook.workspace.answers.results import (
        Added,
        Built,
        ChangedFigure,
        Filed,
        FileText,
        PackageChanges,
        Recorded,
        Wheel,
    )
    from rulebook.workspace.api import Workspace
    from rulebook.workspace.commands.read import read_file

__all__ = [
    "Added",
    "Approval",
    "Attribution",
    "Audit",
    "BookList",
    "BookOverview",
    "Break",
    "BreakKind",
    "Built",
    "Change",
    "ChangedFigure",
    "DateRole",
    "DayRole",
    "Difference",
    "Discrepancy",
    "DocumentName",
    "Edit",
    "Event",
    "FileText",
    "Filed",
    "Finding",
    "FindingList",
    "History",
    "Impact",
    "Leftover",
    "ListedBook",
    "ListedNotice",
    "ListedVersion",
    "NothingKnownError",
    "NoticeDate",
    "NoticeDay",
    "Overridden",
    "Override",
    "PackageChanges",
    "ParameterChange",
    "ParameterEntry",
    "ParameterList",
    "Product",
    "ProductEntry",
    "ProductSentence",
    "ProvisionChange",
    "Recorded",
    "Redated",
    "Redating",
    "RuleToReview",
    "RulebookError",
    "Severity",
    "Shape",
    "Shown",
    "Source",
    "Status",
    "Uncompared",
    "Upcoming",
    "Value",
    "Verification",
    "Wheel",
    "Workspace",
    "read_file",
    "render",
]

_NAMES_BY_MODULE = {
    "model.answers.audit": "Audit DateRole Leftover",
    "model.answers.breaks": "Break BreakKind",
    "model.documents.circular": "DayRole NoticeDate",
    "model.answers.queries": """Attribution BookList BookOverview Change Difference Discrepancy DocumentName
        Edit Event FindingList History Impact ListedBook ListedNotice ListedVersion NoticeDay
        Overridden ParameterChange ParameterEntry ParameterList ProvisionChange
        RuleToReview Shown Uncompared Upcoming Verification""",
    "model.errors": "NothingKnownError RulebookError",
    "model.findings.finding": "Finding Severity Source",
    "model.parameters.parameter": "Shape Value",
    "model.answers.product": "Product ProductEntry ProductSentence",
    "model.books.redated": "Redated",
    "model.settings": "Approval Override Redating",
    "model.status": "Status",
    "workspace.api": "Workspace",
    "workspace.commands.read": "read_file",
    "workspace.answers.rendering": "render",
    "workspace.answers.results": "Added Built ChangedFigure FileText Filed PackageChanges Recorded Wheel",
}

if not TYPE_CHECKING:  # so that a type checker still refuses a mistyped name

    def __getattr__(name):
        for module, names in _NAMES_BY_MODULE.items():
            if name in names.split():
                return getattr(import_module(f"rulebook.{module}"), name)
        raise AttributeError(f"module 'rulebook' has no attribute {name!r}")

    def __dir__():
        return __all__
