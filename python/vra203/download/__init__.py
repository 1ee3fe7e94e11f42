"""The Census Bureau's files: one catalogue, one plan for those that a command lacks, one cache and one client."""
