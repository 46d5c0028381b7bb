"""Turns the rule graph into named, dated figures and tables."""

from rulebook.parameters.extraction import Extraction, extract_parameters

__all__ = ["Extraction", "extract_parameters"]
