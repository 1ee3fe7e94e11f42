version: 2

seeds:
  - name: listed_places
    description: >
      One row per state, jurisdiction and tribal area in the Census Bureau's Section 203 determinations, the newest in
      `determination_cycles`, from its public use file. `base_citizens` is the denominator of the place's shares. The Asian and
      American Indian citizens are from the Bureau's CVAP tabulation of the same years. The page "The day a new list
      appears" in the manual says which copy of the file the three `listed_` seeds were made from.
    config:
      column_types: {area_id: varchar, base_citizens: double, asian_citizens: double, american_indian_citizens: double}
  - name: listed_groups
    description: >
      One row per place and group that those determinations cover, with the Census Bureau's published figures, 90%
      margins and tests. A figure that it suppressed is blank.
    config:
      column_types:
        area_id: varchar
        citizens: double
        citizens_margin: double
        lep_citizens: double
        lep_citizens_margin: double
        illiterate_lep_citizens: double
        illiterate_lep_citizens_margin: double
        lep_percent: double
        lep_percent_margin: double
        illiteracy_percent: double
        illiteracy_percent_margin: double
  - name: listed_tribal_links
    description: One row per qualifying tribal area, group and jurisdiction that it covers in those determinations.
    config:
      column_types: {tribal_id: varchar, area_id: varchar}
  - name: earlier_list
    description: >
      One row per jurisdiction and group that the Census Bureau covered in the list before the built-in one, with its
      published LEP citizens. `year` is the last of its survey. It is the baseline of `forecast_scores`.
    config:
      column_types: {area_id: varchar, lep_citizens: double}
  - name: towns
    description: >
      One row per town of the eight states where towns are the jurisdictions, as named in the Census Bureau's Gazetteer
      of 2025, or in its CVAP tabulations if it has merged since 2014. `county_id` holds most of its citizens. In Connecticut that is a planning
      region, and `earlier_county_id` is its county before 2022. `is_current` says whether the Gazetteer has it.
      A table of the years from `first_year` to `last_year` should have it, under this code or one that
      `place_successions` renames. Where `first_year` is blank, no table is held to it.
    config:
      column_types: {town_id: varchar, county_id: varchar, earlier_county_id: varchar, last_year: integer}
  - name: table_lines
    description: >
      One row per line of an American Community Survey table that a forecast reads, and run of years in which the line
      keeps its meaning, from the Census Bureau's table shells. The lines of one table, measure and group are summed.
      A file needs one whole figure (`is_figure`); the other lines are denominators, used where they are given. The
      match of lines to groups is model-labelled. A subject table has several columns on each line, and `table_column`
      is the one that is read, such as 5 for `S1601_C05_023E`.
    config:
      column_types: {lmg_code: integer, table_column: integer}
  - name: table_ratios
    description: >
      One row per indicator from the tables and group, as `scripts/fit_table_ratios.py` fits it to the Census Bureau's
      2018 PUMS of 14 states and its list of 2016. `ratio` is the LEP citizens over the indicator in a usual place, and
      the three powers move it with a place's covariates. `spread` is its relative standard deviation between places, and
      `noise` the part of the table's sampling variance that the Bureau's figure does not share.
    config:
      column_types:
        {ratio: double, spread: double, noise: double, concentration_power: double, lep_rate_power: double, citizenship_power: double}
  - name: forecast_constants
    description: One row per constant of the forecast and of the languages' estimates, with its meaning and origin.
    config:
      column_types: {value: double}
  - name: group_illiteracy_rates
    description: >
      One row per Hispanic or Asian group: the illiteracy rate of its LEP citizens in the 2018 PUMS of 14 states, drawn
      toward its family's with the weight of 30 persons. `scripts/fit_table_ratios.py` writes it.
