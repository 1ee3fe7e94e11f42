"""The results as people see them: the page, explanations, comparisons and exports, all read from a warehouse."""

from vra203.report.page import write_report

__all__ = ["write_report"]
