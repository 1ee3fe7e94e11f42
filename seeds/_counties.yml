version: 2

seeds:
  - name: counties
    description: >
      One row per county or county equivalent of the 50 states and DC whose code was in use at some time from 2005 to
      2024. Codes and names are the Census Bureau's (public domain), as in its Citizen Voting Age Population
      tabulations for 2010-2014, 2015-2019 and 2019-2023, with four codes retired before those.
    config:
      column_types:
        county_id: varchar
        county_name: varchar
        existed_in_2018: boolean
        first_year: integer
        last_year: integer
    columns:
      - name: county_id
        description: State and county FIPS code, five digits.
        data_tests:
          - unique: &of_the_project {config: {meta: {guards_results: false}}}
          - not_null: *of_the_project
      - name: county_name
        description: The full name without the state, such as "Bernalillo County".
        data_tests: [not_null: *of_the_project]
      - name: existed_in_2018
        description: Whether it is one of the 3,142 counties of 2018, from which the synthetic population is built.
      - name: first_year
        description: >
          The first five-year release since 2010 that has it. It is blank for a code that was retired before then, or
          that `place_successions` renames.
      - name: last_year
        description: The last five-year release that has it, or blank if it is still in use.

  - name: place_successions
    description: >
      One row per county, town or tract that is gone, and place that succeeds it. The codes and names are the Census Bureau's, from
      its CVAP tabulations, its Gazetteer of 2025 and its notes on the tracts that it renumbered from 2011 to 2014. Which place succeeds which is model-labelled where their names differ.
    config:
      column_types: {old_id: varchar, area_id: varchar, last_year: integer}
    columns:
      - {name: area_level, description: "`county`, `mcd` or `tract`."}
      - {name: old_id, description: The retired code.}
      - {name: old_name, description: The former name.}
      - {name: area_id, description: The successor's code.}
      - name: change
        description: >
          `renamed`: every input gets the new code. `merged`: its counts are added to those of the place that took most of
          its people. `divided`: a list that has the old place speaks for each part.
      - {name: last_year, description: "For a merged place, the last five-year release that is known to have it."}
