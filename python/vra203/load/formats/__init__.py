"""Reading any table from any container. Nothing here knows what a column means."""
