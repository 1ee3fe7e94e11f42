"""Which method to believe: a contest against known truth, and a validation that needs none."""
