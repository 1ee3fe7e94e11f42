models:
  - name: compared_list
    description: One row per area and group on the list that `official_comparison` compares with.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: cycle, data_type: integer, description: "The file's layout: 2016 or 2021."}
      - {name: year, data_type: integer, description: The last survey year behind it.}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: is_covered_on_own, data_type: boolean, description: "{{ doc('is_covered_on_own') }}"}
      - {name: is_covered_by_state, data_type: boolean, description: "{{ doc('is_covered_by_state') }}"}
      - {name: is_covered_by_tribal_area, data_type: boolean, description: "{{ doc('is_covered_by_tribal_area') }}"}
      - {name: is_complete, data_type: boolean, description: Whether it lists uncovered jurisdictions too.}
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}

unit_tests:
  - name: a_list_that_the_run_was_given_is_the_one_compared
    model: compared_list
    given:
      - &run_info
        input: ref('run_info')
        rows: [{headline_method: m, is_forecast: true, is_synthetic: false, year: 2019, forecast_year: 2024}]
      - &official_coverage
        input: ref('official_coverage')
        rows: [{year: 2019, area_id: older}, {year: 2024, area_id: as_new}]
      - {input: ref('official_estimates'), rows: [{area_id: given, is_complete: true, is_covered: false}]}
    expect: {rows: [{area_id: given, is_complete: true, is_covered: false}]}

  - name: the_list_in_force_is_compared_only_with_newer_data
    description: The forecast's year counts, and not that of its person files. The list has only covered places.
    model: compared_list
    given:
      - *run_info
      - *official_coverage
      - {input: ref('official_estimates'), rows: []}
    expect: {rows: [{area_id: older, is_complete: false, is_covered: true}]}
