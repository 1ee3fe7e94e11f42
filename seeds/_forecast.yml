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
    columns:
      - {name: area_level, description: "{{ doc('area_level') }}"}
      - {name: area_id, description: "{{ doc('area_id') }}"}
      - {name: area_name, description: The place's name in the Bureau's file.}
      - {name: base_citizens, description: "{{ doc('base_citizens') }}"}
      - name: asian_citizens
        description: Its Asian voting-age citizens; null where the CVAP tabulation was not at hand for the place.
      - name: american_indian_citizens
        description: Its American Indian and Alaska Native voting-age citizens, from the same tabulation.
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
    columns:
      - {name: area_level, description: "{{ doc('area_level') }}"}
      - {name: area_id, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
      - {name: citizens, description: "{{ doc('citizens') }}"}
      - {name: citizens_margin, description: The 90% margin of error of `citizens`.}
      - {name: lep_citizens, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_margin, description: The 90% margin of error of `lep_citizens`.}
      - {name: illiterate_lep_citizens, description: "{{ doc('illiterate_lep_citizens') }}"}
      - {name: illiterate_lep_citizens_margin, description: The 90% margin of error of `illiterate_lep_citizens`.}
      - {name: lep_percent, description: "`lep_citizens` as a percentage of the place's `base_citizens`."}
      - {name: lep_percent_margin, description: "The 90% margin of error of `lep_percent`, in percentage points."}
      - {name: illiteracy_percent, description: "`illiterate_lep_citizens` as a percentage of `lep_citizens`."}
      - name: illiteracy_percent_margin
        description: The 90% margin of error of `illiteracy_percent`, in percentage points.
      - {name: meets_count, description: "Whether the Bureau found more than 10,000 LEP citizens."}
      - {name: meets_share, description: Whether the Bureau found an LEP share above 5%.}
      - {name: meets_illiteracy, description: Whether the Bureau found an illiteracy rate above the national rate.}
      - {name: is_covered_by_tribal_area, description: "{{ doc('is_covered_by_tribal_area') }}"}
  - name: listed_tribal_links
    description: One row per qualifying tribal area, group and jurisdiction that it covers in those determinations.
    config:
      column_types: {tribal_id: varchar, area_id: varchar}
    columns:
      - name: tribal_level
        description: "`aia` (American Indian area) or `anrc` (Alaska Native Regional Corporation)."
      - {name: tribal_id, description: The tribal area's code.}
      - {name: area_level, description: "`county` or `mcd` (a town)."}
      - {name: area_id, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
  - name: earlier_list
    description: >
      One row per jurisdiction and group that the Census Bureau covered in the list before the built-in one, with its
      published LEP citizens. `year` is the last of its survey. It is the baseline of `forecast_scores`.
    config:
      column_types: {area_id: varchar, lep_citizens: double}
    columns:
      - {name: year, description: The last year of the survey behind the list.}
      - {name: area_level, description: "`county` or `mcd` (a town)."}
      - {name: area_id, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
      - {name: lep_citizens, description: The group's published LEP citizens; null where the Bureau suppressed them.}
  - name: towns
    description: >-
      One row per town of the eight states where towns are the jurisdictions, as named in the Census Bureau's Gazetteer
      of 2025, or in its CVAP tabulations if it has merged since 2014. A table of the years from `first_year` to
      `last_year` should have it, under this code or one that `place_successions` renames.
    config:
      column_types: {town_id: varchar, county_id: varchar, earlier_county_id: varchar, last_year: integer}
    columns:
      - {name: town_id, description: The state's two digits and the town's five.}
      - {name: town_name, description: "The town's name, without its state."}
      - name: county_id
        description: The county, or in Connecticut the planning region, that holds most of its citizens.
      - {name: earlier_county_id, description: "In Connecticut, its county before 2022."}
      - {name: is_current, description: Whether the Gazetteer has it.}
      - {name: first_year, description: The first five-year release that should have it; null if none is held to it.}
      - {name: last_year, description: The last release that should have it; null if it still exists.}
  - name: table_lines
    description: >-
      One row per line of an American Community Survey table that a forecast reads, and run of years in which the line
      keeps its meaning, from the Census Bureau's table shells. The lines of one table, measure and group are summed. A
      file needs one whole figure (`is_figure`); the other lines are denominators, used where they are given. The match
      of lines to groups is model-labelled.
    config:
      column_types: {lmg_code: integer, table_column: integer}
    columns:
      - {name: table_id, description: "{{ doc('table_id') }}"}
      - {name: first_year, description: The first survey year in which the line has this meaning.}
      - {name: last_year, description: The last such year.}
      - {name: line, description: "{{ doc('table_line') }}"}
      - {name: measure, description: "What the line counts, such as `citizens` or `spanish_lep_citizens`."}
      - {name: lmg_code, description: "The group that the line counts, where it is of one."}
      - {name: is_figure, description: "Whether the line is part of a figure, and not of a denominator."}
      - {name: label, description: "The line's label, from the table's shell."}
      - {name: table_column, description: "{{ doc('table_column') }}"}
  - name: table_ratios
    description: >-
      One row per indicator from the tables and group, as `scripts/fit_table_ratios.py` fits it to the Census Bureau's
      2018 PUMS of 14 states and its list of 2016.
    config:
      column_types:
        {ratio: double, spread: double, noise: double, concentration_power: double, lep_rate_power: double, citizenship_power: double}
    columns:
      - {name: indicator, description: The figure from the tables that stands for a group's LEP citizens.}
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
      - {name: ratio, description: "LEP citizens over the indicator, in a usual place."}
      - {name: spread, description: "The ratio's standard deviation between places, relative to itself."}
      - {name: noise, description: The part of the table's sampling variance that the Bureau's figure does not share.}
      - name: concentration_power
        description: The power by which the ratio follows the indicator's share of the place's citizens.
      - name: lep_rate_power
        description: The power by which it follows the LEP rate of the place's Asian or Hispanic residents.
      - name: citizenship_power
        description: The power by which it follows the citizenship rate of the place's Asian residents.
  - name: forecast_constants
    description: One row per constant of the forecast and of the languages' estimates, with its meaning and origin.
    config:
      column_types: {value: double}
    columns:
      - {name: name, description: The name by which the macro `constant` finds it.}
      - {name: value, description: The constant.}
      - {name: meaning, description: What it stands for.}
      - {name: origin, description: How it was measured or chosen.}
  - name: group_illiteracy_rates
    description: >
      One row per Hispanic or Asian group: the illiteracy rate of its LEP citizens in the 2018 PUMS of 14 states, drawn
      toward its family's with the weight of 30 persons. `scripts/fit_table_ratios.py` writes it.
    columns:
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
      - {name: illiteracy_rate, description: The fraction of the group's LEP citizens who did not complete fifth grade.}
