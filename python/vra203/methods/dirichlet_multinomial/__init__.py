"""The 2016 method (Slud and others, 2018)."""
