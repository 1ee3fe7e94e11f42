"""The 2011 method (Joyce and others, 2012)."""
