"""A synthetic finite population with known totals, and samples from it that resemble the five-year ACS."""

from vra203.synthetic.files import SyntheticFiles
from vra203.synthetic.simulation import simulate

__all__ = ["SyntheticFiles", "simulate"]
