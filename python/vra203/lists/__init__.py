"""The Bureau's files of official lists: reading one, comparing two, and making one the built-in list."""
