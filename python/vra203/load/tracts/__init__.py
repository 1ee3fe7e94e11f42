"""The files of `vra203 tracts`: tables and CVAP by tract, precincts, and boundaries."""
