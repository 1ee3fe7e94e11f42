version: 2

seeds:
  - name: language_groups
    description: >
      One row per language minority group. `lmg_code` is LANCOUNT in the Bureau's 2016 files, and 101 to 105 for the
      groups added in 2021 (`first_list`). `estimation_group` is the code in Joyce and others (2012), Table 3, with 75
      to 79 for those five; Hispanic persons have six there, in `hispanic_codes`.
    config:
      column_types: {lmg_code: integer, first_list: integer, lancount_2021: integer, estimation_group: integer}
    columns:
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
      - {name: lmg_name, description: "{{ doc('lmg_name') }}"}
      - {name: family, description: "{{ doc('family') }}"}
      - {name: first_list, description: The year of the first list that has the group.}
      - {name: lancount_2021, description: "The group's code LANCOUNT in the Bureau's files of 2021, where it has one."}
      - name: estimation_group
        description: Its code in Joyce and others (2012), Table 3. Null for Hispanic, which has six.
      - name: is_latin_american_indian
        description: >-
          Whether it is Mexican, Central, South or Spanish American Indian. Those come first when a person is given an
          estimation group.
      - {name: official_name, description: The name as the Bureau's files give it.}
  - name: states
    description: >
      One row per state and DC. In a town state the jurisdictions are minor civil divisions, not counties.
    config:
      column_types: {state_fips: varchar, census_division: integer}
    columns:
      - {name: state_fips, description: The state's two digits.}
      - {name: state_abbreviation, description: "{{ doc('state_abbreviation') }}"}
      - {name: state_name, description: The state's name.}
      - {name: census_division, description: "The Census Bureau's division, from 1 to 9."}
      - name: is_town_state
        description: Whether its jurisdictions are towns (minor civil divisions), and not counties.
  - name: rule_sets
    description: One row per shipped rule set.
    config:
      column_types: {share_threshold: double, count_threshold: double, share_minimum_count: double, tribal_share_threshold: double}
    columns:
      - {name: rule_set, description: "{{ doc('rule_set_name') }}"}
      - {name: description, description: "{{ doc('rule_description') }}"}
      - {name: share_threshold, description: "{{ doc('share_threshold') }}"}
      - {name: count_threshold, description: "{{ doc('count_threshold') }}"}
      - {name: share_minimum_count, description: "{{ doc('share_minimum_count') }}"}
      - {name: has_illiteracy_test, description: "{{ doc('has_illiteracy_test') }}"}
      - {name: tribal_share_threshold, description: "{{ doc('tribal_share_threshold') }}"}
      - {name: has_state_route, description: "{{ doc('has_state_route') }}"}
      - {name: basis, description: "{{ doc('rule_basis') }}"}
      - {name: is_inclusive, description: "{{ doc('is_inclusive') }}"}
      - {name: states, description: "{{ doc('rule_states') }}"}
      - {name: jurisdictions, description: "{{ doc('rule_jurisdictions') }}"}
      - {name: languages, description: "{{ doc('rule_languages') }}"}
      - {name: starting_date, description: "{{ doc('starting_date') }}"}
      - {name: untested_places, description: "{{ doc('untested_places') }}"}
  - name: named_laws
    description: >
      One row per state law that every answer names and that no rule set computes. `requirement` is our summary of the
      state's own text, and follows the `citation` in a sentence.
    columns:
      - {name: state_abbreviation, description: "{{ doc('state_abbreviation') }}"}
      - {name: citation, description: The law's name.}
      - {name: requirement, description: "Our summary of what it requires, worded to follow `citation` in a sentence."}
      - {name: is_in_force, description: Whether it is known to apply now.}
  - name: model_ladder
    description: >
      One row per tier of Slud and others (2018), Appendix F, in the order tried. A tier needs `minimum_areas` areas
      with `minimum_sample_size` sampled persons. The paper gives Hispanic only a full tier; below it are the Asian ones.
    columns:
      - {name: area_kind, description: "{{ doc('area_kind') }}"}
      - {name: family, description: "{{ doc('family') }}"}
      - {name: step, description: "The order in which a group tries the tiers, from 1."}
      - {name: model_tier, description: The tier's name.}
      - {name: minimum_areas, description: The fewest areas that the fit must have.}
      - {name: minimum_sample_size, description: The fewest sampled adults with which an area enters the fit.}
      - name: citizenship_covariates
        description: The covariates of μ, the citizenship rate, between spaces; null for none.
      - name: lep_covariates
        description: The covariates of ν, the LEP rate among citizens, between spaces; null for none.
  - name: determination_cycles
    description: >
      One row per set of official determinations, with the national illiteracy rate that it used, the day of the Census
      Bureau's notice in the Federal Register, and the address of its complete file on the Bureau's server. The newest
      is the built-in list.
    config:
      column_types: {national_illiteracy_rate: double, published_on: varchar, address: varchar}
    columns:
      - {name: cycle, description: The year of the determinations.}
      - {name: last_survey_year, description: The last of the five survey years behind them.}
      - name: national_illiteracy_rate
        description: The illiteracy threshold that they used, as a fraction, where it is known.
      - {name: published_on, description: The day of the notice in the Federal Register.}
      - {name: address, description: "Where the complete file is on the Bureau's server, if it can be downloaded."}
  - name: state_profiles
    description: >
      One row per state, which person files are held against. `citizens_YEAR` is its voting-age citizens in the Census
      Bureau's CVAP tabulation of the five years around that one. The rest are shares of those citizens: language and
      naturalization from table B16008 of 2018, and origin and race (one race, not Hispanic) from the CVAP of 2015-2019.
    config:
      column_types: {state_fips: varchar}
    columns:
      - {name: state_fips, description: The state's two digits.}
      - {name: citizens_2012, description: Its voting-age citizens in 2010-2014.}
      - {name: citizens_2017, description: Its voting-age citizens in 2015-2019.}
      - {name: citizens_2021, description: Its voting-age citizens in 2019-2023.}
      - name: other_language
        description: The fraction of its voting-age citizens who speak a language other than English at home.
      - {name: lep, description: The fraction of them who speak English less than very well.}
      - {name: foreign_born, description: The fraction of them who are naturalized.}
      - {name: hispanic, description: The fraction of them who are Hispanic.}
      - {name: white, description: "The fraction of them who are White alone, and not Hispanic."}
      - {name: black, description: "The fraction of them who are Black alone, and not Hispanic."}
      - {name: asian, description: "The fraction of them who are Asian alone, and not Hispanic."}
      - name: american_indian
        description: The fraction of them who are American Indian or Alaska Native alone, and not Hispanic.
  - name: puma_populations
    description: >
      One row per PUMA of each vintage, with its population in the census of 2020, or of 2010 for the two older
      vintages. The counts are the Census Bureau's, as summed by the Missouri Census Data Center's Geocorr.
    config:
      column_types: {state_fips: varchar}
    columns:
      - {name: puma_vintage, description: The census that drew the PUMA.}
      - {name: state_fips, description: The state's two digits.}
      - {name: puma, description: The PUMA's code within its state.}
      - {name: population, description: Its residents of all ages.}
  - name: group_names
    description: >
      One row per group that goes by other names, or whose name does not say its language. The languages are
      model-labelled: the law leaves that choice to the jurisdiction.
    columns:
      - {name: lmg_code, description: "{{ doc('lmg_code') }}"}
      - name: language
        description: The language that the group's members most often need, where its name does not say.
      - {name: other_names, description: "Other names by which a search finds the group, between semicolons."}
  - name: languages
    description: >-
      One row per language in the Census Bureau's PUMS code `LANP` of 2016 on. All but the code and name are
      model-labelled.
    config:
      column_types: {language_code: varchar}
    columns:
      - {name: language_code, description: The PUMS code LANP of 2016 on.}
      - {name: language_name, description: The language's name.}
      - {name: is_catch_all, description: "{{ doc('is_catch_all') }}"}
      - name: family
        description: >-
          The citizens among whom its speakers mostly live: `hispanic`, `asian`, `aian`, or `total` for all.
      - {name: table_line, description: The line of table C16001 that counts its speakers.}
      - {name: fills_line, description: Whether it is among the codes that make up nearly all of that line.}
  - name: language_codes
    description: >-
      One row per code of a person's language, in the Census Bureau's code books and those of IPUMS USA. The links
      between books are model-labelled.
    config:
      column_types: {language_code: varchar}
    columns:
      - name: code_book
        description: 2016 or 2005 for the Bureau's `LANP`, 1 for IPUMS USA's `LANGUAGED`, and 2 for its `LANGUAGE`.
      - {name: code, description: The code in the person file.}
      - {name: language_code, description: The row of `languages` that it counts toward.}
      - {name: label, description: The code's label in its book.}
  - name: language_rollups
    description: >
      One row per language that a law tests together with others. `--language-rollups` gives a file in its place.
    config:
      column_types: {language_code: varchar}
    columns:
      - {name: language_code, description: A row of `languages`.}
      - name: rollup_name
        description: The name under which it is tested, with the other languages that have this name.
  - name: warning_sentences
    description: >
      One row per warning that a run's options and files can raise, in the order shown. `run_warnings` says when each
      is raised, and fills in the names in braces.
    config: {schema: work}
    columns:
      - {name: warning, description: The name by which `run_warnings` raises it.}
      - {name: position, description: Its place in the order shown.}
      - {name: alters_answer, description: "Whether it can alter the answer, so that the run's summary gives it too."}
      - {name: sentence, description: "Its words, with names in braces for what `run_warnings` fills in."}
