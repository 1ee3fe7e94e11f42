models:
  - name: language_estimates
    description: >-
      One row per method, area and language spoken at home. A roll-up has a row beside those of its members, so leave
      out the rows with a `rollup_name` before you sum. A language has no row where next to no one is thought to speak
      it.
    data_tests:
      - unique_key:
          name: language_estimates_has_a_unique_key
          config: {meta: {guards_results: true}}
          arguments: {columns: [method, area_level, area_id, language_code]}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('language_method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: language_code, data_type: varchar, description: "{{ doc('language_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('language_name') }}"}
      - {name: rollup_name, data_type: varchar, description: "{{ doc('rollup_name') }}"}
      - {name: is_catch_all, data_type: boolean, description: "{{ doc('is_catch_all') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('language_sample_size') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('language_lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('language_illiteracy_rate') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: basis, data_type: varchar, description: The files and tables behind the figure.}
      - {name: is_headline, data_type: boolean, description: "{{ doc('is_headline') }}"}
      - {name: is_se_approximate, data_type: boolean, description: Whether the person files lack replicate weights.}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}
