models:
  - name: official_estimates
    description: >-
      One row per area and group in the official file, or in the built-in list where a forecast starts from that.
      Suppressed figures and blank flags are null.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: cycle, data_type: integer, description: "The file's layout: 2016 or 2021."}
      - {name: year, data_type: integer, description: The last survey year behind it.}
      - {name: is_complete, data_type: boolean, description: Whether it lists uncovered jurisdictions too.}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: citizens, data_type: double, description: "{{ doc('citizens') }}"}
      - {name: citizens_se, data_type: double, description: "{{ doc('citizens_se') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: illiterate_lep_citizens, data_type: double, description: "{{ doc('illiterate_lep_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('illiteracy_rate') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: population, data_type: double, description: "Members of all ages, where the file gives them."}
      - {name: meets_count, data_type: boolean, description: "{{ doc('meets_count') }}"}
      - {name: meets_share, data_type: boolean, description: "{{ doc('meets_share') }}"}
      - {name: meets_illiteracy, data_type: boolean, description: "{{ doc('meets_illiteracy') }}"}
      - {name: is_covered_on_own, data_type: boolean, description: "{{ doc('is_covered_on_own') }}"}
      - {name: is_covered_by_state, data_type: boolean, description: "{{ doc('is_covered_by_state') }}"}
      - {name: is_covered_by_tribal_area, data_type: boolean, description: "{{ doc('is_covered_by_tribal_area') }}"}
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}
