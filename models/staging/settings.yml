models:
  - name: settings
    description: "One row: the run's options, and facts about the person files."
    data_tests:
      - one_row

unit_tests:
  - name: a_forecast_describes_the_newest_five_years_of_its_files
    description: >-
      The years 2019 to 2023 have their middle in 2021. A survey that ends in 2019 is behind the list of 2021. A state
      with only some of its PUMAs does not make the files incomplete.
    model: settings
    given:
      - {input: ref('input_files'), rows: []}
      - &determination_cycles {input: ref('determination_cycles'), rows: [{cycle: 2021, last_survey_year: 2019}]}
      - &language_groups {input: ref('language_groups'), rows: [{first_list: 2016}, {first_list: 2021}]}
      - &survey
        input: source('inputs', 'survey')
        rows: [{layout: public, year: 2019, span: 5, is_synthetic: false}]
      - &options {input: "source('inputs', 'options')", rows: [{forecast: true, headline_method: beta_binomial}]}
      - {input: "source('inputs', 'persons')", rows: []}
      - {input: "source('inputs', 'place_cvap')", rows: []}
      - {input: "source('inputs', 'crosswalk')", rows: []}
      - {input: "source('inputs', 'code_books')", rows: []}
      - {input: "source('inputs', 'cvap')", rows: [{year: 2022}]}
      - {input: "source('inputs', 'table_cells')", rows: [{year: 2023, span: 5}, {year: 2024, span: 1}]}
      - {input: "source('inputs', 'forecast_states')", rows: [{state: 4}]}
      - {input: "source('inputs', 'completeness')", rows: [{state: 6, finding: partial}]}
      - {input: "source('inputs', 'official_scope')", rows: []}
      - {input: "source('inputs', 'official_nation')", rows: [{year: 2014, illiteracy_rate: 0.0131}]}
    expect:
      rows:
        - {forecast_year: 2023, forecast_date: 2021, survey_date: 2017, group_list: 2021,
           language_method: poisson_gamma, is_forecast: true, uses_built_in_list: true, is_incomplete: false,
           partial_states: "['06']", official_illiteracy_rate: null}

  - name: the_built_in_list_is_not_used_for_its_own_survey_years
    model: settings
    given:
      - {input: ref('input_files'), rows: []}
      - *determination_cycles
      - *language_groups
      - *survey
      - *options
      - {input: "source('inputs', 'persons')", rows: []}
      - {input: "source('inputs', 'place_cvap')", rows: []}
      - {input: "source('inputs', 'crosswalk')", rows: []}
      - {input: "source('inputs', 'code_books')", rows: []}
      - {input: "source('inputs', 'cvap')", rows: []}
      - {input: "source('inputs', 'table_cells')", rows: []}
      - {input: "source('inputs', 'forecast_states')", rows: [{state: 4}]}
      - {input: "source('inputs', 'completeness')", rows: []}
      - {input: "source('inputs', 'official_scope')", rows: []}
      - {input: "source('inputs', 'official_nation')", rows: []}
    expect: {rows: [{forecast_year: 2019, uses_built_in_list: false}]}
