models:
  - name: run_warnings
    description: >-
      One row per warning, for `run_info`. The seed `warning_sentences` words those that depend on the options.
    config: {schema: work, contract: {enforced: false}}
    data_tests:
      - unique_key: {arguments: {columns: [message]}}

unit_tests:
  - name: a_run_raises_only_the_warnings_that_apply_and_fills_them_in
    description: >-
      The run forecasts every place from public files that lack RAC2P, with data newer than the built-in list. Each
      sentence that applies is followed by one that does not. A list shows five names at most.
    model: run_warnings
    config: {tags: [beta_binomial]}
    given:
      - input: ref('settings')
        rows:
          - {layout: public, has_persons: true, is_forecast: true, forecasts_every_place: true, forecast_year: 2023,
             is_synthetic: false, uses_built_in_list: true, coded_variables: "['RAC3P']", has_group_codes: false,
             methods: "['dirichlet_multinomial']", bootstrap: 0}
      - input: ref('warning_sentences')
        format: csv
        rows: |
          warning,position,alters_answer,sentence
          forecast,1,false,A forecast to {forecast_year}.
          county_forecast,2,false,A forecast of counties.
          no_list,3,true,No list.
          list_too_new,4,true,The list is too new.
          unlearnt_with_built_in_list,5,true,Only the built-in list.
          unlearnt,6,true,Nothing learnt.
          forecast_without_rac2p,7,false,No RAC2P in a forecast.
          no_rac2p,8,true,No RAC2P.
          uncoded_languages,9,false,Unknown codes: {unknown_languages}.
          few_languages,10,false,Few languages.
          published_illiteracy,11,false,The rate of {illiteracy_cycle} is {illiteracy_percent}%.
          official_illiteracy,12,false,The official rate.
          forecast_without_bootstrap,13,true,No bootstrap in a forecast.
          no_bootstrap,14,true,No bootstrap.
      - {input: ref('determination_cycles'), rows: [{last_survey_year: 2019}]}
      - {input: ref('national_illiteracy'), rows: [{origin: published 2021, rate: 0.0131}]}
      - {input: ref('table_figures'), rows: [{is_learnt: false}]}
      - input: ref('language_cells')
        rows:
          - {is_usable: true, unknown_records: 3}
          - {is_usable: false, unknown_records: 40, state_fips: "02"}
      - {input: ref('states'), rows: [{state_fips: "02", state_name: Two}]}
      - input: ref('stg_notes')
        format: sql
        rows: |
          from (values
              ('partial', 'Some PUMAs.'),
              ('truncated', 'Too few rows.'),
              (null, 'Puerto Rico is left out.')
          ) as fixture (finding, message)
      - input: ref('places_without_figures')
        rows:
          - {area_level: county, area_id: a}
          - {area_level: mcd, area_id: b}
          - {area_level: mcd, area_id: c}
      - {input: ref('place_forecasts'), rows: [{area_id: a, lmg_code: 55}]}
      - input: ref('input_coverage')
        format: sql
        rows: |
          select
              'B16008' as label, 2023 as year, 5 as span, unnest(range(7)) as area_id, 'P' as name,
              unnest(range(7)) = 0 as is_held
      - input: ref('bootstrap_checks')
        rows:
          - {lmg_name: Hispanic, failed: 1, refits: 80}
          - {lmg_name: Korean, failed: 0, refits: 80}
      - {input: ref('areas'), rows: []}
      - {input: ref('beta_binomial_members'), rows: []}
      - {input: ref('cells'), rows: []}
      - {input: ref('counties'), rows: []}
      - {input: ref('towns'), rows: []}
      - {input: ref('group_identification'), rows: []}
      - {input: ref('beta_binomial_classes'), rows: []}
      - {input: ref('official_estimates'), rows: []}
      - {input: ref('stg_area_covariates'), rows: []}
      - {input: ref('stg_census_counts'), rows: []}
      - {input: ref('stg_cvap'), rows: []}
      - {input: ref('tribal_links'), rows: []}
      - {input: ref('unmodelled_groups'), rows: []}
    expect:
      rows:
        - {position: 0, alters_answer: true, message: Some PUMAs.}
        - {position: 0, alters_answer: true, message: The input is INCOMPLETE. Too few rows.}
        - {position: 0, alters_answer: true,
           message: "1 county and 2 towns have no figure for Hispanic citizens. That means untested, and not uncovered. The table places_without_figures names each."}
        - {position: 1, alters_answer: false, message: A forecast to 2023.}
        - {position: 3, alters_answer: true, message: No list.}
        - {position: 5, alters_answer: true, message: Only the built-in list.}
        - {position: 7, alters_answer: false, message: No RAC2P in a forecast.}
        - {position: 9, alters_answer: false, message: "Unknown codes: 3."}
        - {position: 11, alters_answer: false, message: The rate of 2021 is 1.31%.}
        - {position: 13, alters_answer: true, message: No bootstrap in a forecast.}
        - {position: 100, alters_answer: false, message: Puerto Rico is left out.}
        - {position: 101, alters_answer: true,
           message: "Places that B16008 of 2019-2023 lacks, which rest on other sources or are not tested for its groups: 6 (P (1); P (2); P (3); P (4); P (5); ...)."}
        - {position: 101, alters_answer: false,
           message: "States whose person files have no usable language column (LANP), and so add nothing on languages spoken: 1 (Two)."}
        - {position: 101, alters_answer: false,
           message: "Models with bootstrap refits that failed twice and kept the best value found (see bootstrap_checks): 1 (Hispanic: 1 of 80)."}

  - name: each_thing_that_a_located_run_lacks_has_its_warning
    description: Each sentence here is its own name, and those after `no_area_covariates` do not apply.
    model: run_warnings
    config: {tags: [beta_binomial]}
    given:
      - input: ref('settings')
        rows:
          - {layout: located, has_persons: true, is_forecast: false, forecasts_every_place: false, is_synthetic: true,
             coded_variables: "[]", has_group_codes: false, has_replicates: false, has_year_of_entry: false,
             has_race: false, has_households: false, has_sex: false, post_strata: true,
             methods: "['dirichlet_multinomial', 'beta_binomial']", bootstrap: 0}
      - input: ref('warning_sentences')
        format: sql
        rows: |
          select warning, 1 as position, true as alters_answer, warning as sentence
          from unnest([
              'synthetic', 'no_tribal_areas', 'no_replicates', 'no_group_codes', 'no_year_of_entry', 'no_race',
              'no_households', 'no_sex', 'official_illiteracy', 'no_bootstrap', 'no_census_counts', 'no_area_covariates',
              'forecast', 'county_forecast', 'only_pumas', 'no_cvap', 'no_list', 'unlearnt', 'no_rac2p_or_rac3p',
              'forecast_without_either', 'few_languages', 'published_illiteracy', 'forecast_without_bootstrap'
          ]) as names (warning)
      - {input: ref('national_illiteracy'), rows: [{origin: official file, rate: 0.0131}]}
      - {input: ref('determination_cycles'), rows: [{last_survey_year: 2019}]}
      - {input: ref('areas'), rows: []}
      - {input: ref('beta_binomial_members'), rows: []}
      - {input: ref('cells'), rows: []}
      - {input: ref('counties'), rows: []}
      - {input: ref('towns'), rows: []}
      - {input: ref('group_identification'), rows: []}
      - {input: ref('beta_binomial_classes'), rows: []}
      - {input: ref('official_estimates'), rows: []}
      - {input: ref('stg_area_covariates'), rows: []}
      - {input: ref('stg_census_counts'), rows: []}
      - {input: ref('stg_cvap'), rows: []}
      - {input: ref('tribal_links'), rows: []}
      - {input: ref('unmodelled_groups'), rows: []}
      - {input: ref('table_figures'), rows: []}
      - {input: ref('language_cells'), rows: []}
      - {input: ref('states'), rows: []}
      - input: ref('stg_notes')
        format: sql
        rows: |
          select null::varchar as finding, null::varchar as message
          where false
      - {input: ref('places_without_figures'), rows: []}
      - {input: ref('place_forecasts'), rows: []}
      - {input: ref('input_coverage'), rows: []}
      - {input: ref('bootstrap_checks'), rows: []}
    expect:
      format: csv
      rows: |
        message
        synthetic
        no_tribal_areas
        no_replicates
        no_group_codes
        no_year_of_entry
        no_race
        no_households
        no_sex
        official_illiteracy
        no_bootstrap
        no_census_counts
        no_area_covariates
