models:
  - name: official_coverage
    description: >-
      One row per place and group on the list in force: the Census Bureau's determinations that are built in, or those
      of a newer official file. The figures are the published ones, and null where the Bureau suppressed them.
    data_tests:
      - unique_key: {name: official_coverage_has_a_unique_key, arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: cycle, data_type: integer, description: The year in which the list was published.}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - name: route
        data_type: varchar
        description: "The first that covers it: its `own` figures, a `tribal_area` within it, or its `state`."
      - {name: year, data_type: integer, description: The last of the five survey years behind the list.}
      - {name: state_fips, data_type: varchar, description: The state's two digits; null for a tribal area.}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: citizens, data_type: double, description: "{{ doc('citizens') }}"}
      - {name: citizens_se, data_type: double, description: "{{ doc('citizens_se') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: illiterate_lep_citizens, data_type: double, description: "{{ doc('illiterate_lep_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('illiteracy_rate') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: meets_count, data_type: boolean, description: "{{ doc('meets_count') }}"}
      - {name: meets_share, data_type: boolean, description: "{{ doc('meets_share') }}"}
      - {name: meets_illiteracy, data_type: boolean, description: "{{ doc('meets_illiteracy') }}"}
      - {name: is_covered_on_own, data_type: boolean, description: "{{ doc('is_covered_on_own') }}"}
      - {name: is_covered_by_state, data_type: boolean, description: "{{ doc('is_covered_by_state') }}"}
      - {name: is_covered_by_tribal_area, data_type: boolean, description: "{{ doc('is_covered_by_tribal_area') }}"}
      - {name: tribal_area_ids, data_type: "varchar[]", description: The qualifying tribal areas that cover it.}
      - {name: tribal_area_names, data_type: "varchar[]", description: Their names.}

unit_tests:
  - name: a_newer_official_file_takes_the_place_of_the_built_in_list
    model: official_coverage
    given:
      - input: ref('stg_list_in_force')
        rows: [{year: 2019, area_level: county, area_id: "35001", lmg_code: 2, is_covered: true}]
      - input: ref('stg_official')
        rows:
          - {year: 2024, area_level: county, area_id: "35003", lmg_code: 2, is_covered: true, is_covered_on_own: true}
          - {year: 2024, area_level: county, area_id: "35007", lmg_code: 200, is_covered: true, is_covered_on_own: true}
          - {year: 2024, area_level: county, area_id: "35005", lmg_code: 2, is_covered: false}
      - {input: ref('stg_official_links'), rows: []}
      - input: ref('stg_official_new_groups')
        format: sql
        rows: from (values (200, 'Tibetan')) as fixture (lmg_code, lmg_name)
      - {input: ref('listed_tribal_links'), rows: []}
      - {input: ref('states'), rows: []}
      - {input: ref('language_groups'), rows: [{lmg_code: 2}]}
    expect:
      rows:
        - {cycle: 2026, area_id: "35003", route: own, lmg_name: null}
        - {cycle: 2026, area_id: "35007", route: own, lmg_name: Tibetan}
