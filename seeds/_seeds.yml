version: 2

seeds:
  - name: language_groups
    description: >
      One row per language minority group. `lmg_code` is LANCOUNT in the Bureau's 2016 files, and 101 to 105 for the
      groups added in 2021 (`first_list`). `estimation_group` is the code in Joyce and others (2012), Table 3, with 75
      to 79 for those five; Hispanic persons have six there, in `hispanic_codes`.
    config:
      column_types: {lmg_code: integer, first_list: integer, lancount_2021: integer, estimation_group: integer}
  - name: states
    description: >
      One row per state and DC. In a town state the jurisdictions are minor civil divisions, not counties.
    config:
      column_types: {state_fips: varchar, census_division: integer}
  - name: rule_sets
    description: One row per shipped rule set. `applied_rules` describes the columns.
    config:
      column_types: {share_threshold: double, count_threshold: double, share_minimum_count: double, tribal_share_threshold: double}
  - name: named_laws
    description: >
      One row per state law that every answer names and that no rule set computes. `requirement` is our summary of the
      state's own text, and follows the `citation` in a sentence.
  - name: model_ladder
    description: >
      One row per tier of Slud and others (2018), Appendix F, in the order tried. A tier needs `minimum_areas` areas
      with `minimum_sample_size` sampled persons. The paper gives Hispanic only a full tier; below it are the Asian ones.
  - name: determination_cycles
    description: >
      One row per set of official determinations, with the national illiteracy rate that it used, the day of the Census
      Bureau's notice in the Federal Register, and the address of its complete file on the Bureau's server. The newest
      is the built-in list.
    config:
      column_types: {national_illiteracy_rate: double, published_on: varchar, address: varchar}
  - name: state_profiles
    description: >
      One row per state, which person files are held against. `citizens_YEAR` is its voting-age citizens in the Census
      Bureau's CVAP tabulation of the five years around that one. The rest are shares of those citizens: language and
      naturalization from table B16008 of 2018, and origin and race (one race, not Hispanic) from the CVAP of 2015-2019.
    config:
      column_types: {state_fips: varchar}
  - name: puma_populations
    description: >
      One row per PUMA of each vintage, with its population in the census of 2020, or of 2010 for the two older
      vintages. The counts are the Census Bureau's, as summed by the Missouri Census Data Center's Geocorr.
    config:
      column_types: {state_fips: varchar}
  - name: group_names
    description: >
      One row per group that goes by other names, or whose name does not say its language. The languages are
      model-labelled: the law leaves that choice to the jurisdiction.
  - name: languages
    description: >
      One row per language in the Census Bureau's PUMS code `LANP` of 2016 on. The other columns are model-labelled.
      `is_catch_all` marks a code that holds unlike languages. `family` is the citizens among whom its speakers mostly
      live. `table_line` is its line of table C16001, and the codes with `fills_line` make up nearly all of theirs.
    config:
      column_types: {language_code: varchar}
  - name: language_codes
    description: >
      One row per code of a person's language, with its `language_code`. The code books are 2016 and 2005 for the Census
      Bureau's `LANP`, 1 for IPUMS USA's `LANGUAGED`, and 2 for its `LANGUAGE`. The links between books are model-labelled.
    config:
      column_types: {language_code: varchar}
  - name: language_rollups
    description: >
      One row per language that a law tests together with others. `--language-rollups` gives a file in its place.
    config:
      column_types: {language_code: varchar}
  - name: warning_sentences
    description: >
      One row per warning that a run's options and files can raise, in the order shown. `run_warnings` says when each
      is raised, and fills in the names in braces.
    config: {schema: work}
