"""Decides which files a run lacks, knows their addresses at the Census Bureau, and downloads them."""
