models:
  - name: covered_jurisdictions
    description: One row per covered county or town and group, by the headline method and the federal rules.
    data_tests:
      - unique_key:
          name: covered_jurisdictions_has_a_unique_key
          arguments: {columns: [area_level, area_id, lmg_code]}
      - found_in: {arguments: {parent: ref('determinations'), columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - name: may_not_qualify
        data_type: boolean
        description: Whether it is covered, but with a probability below 0.9.
      - {name: sample_size, data_type: integer, description: "{{ doc('sample_size') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('illiteracy_rate') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: is_covered_on_own, data_type: boolean, description: "{{ doc('is_covered_on_own') }}"}
      - {name: is_covered_by_state, data_type: boolean, description: "{{ doc('is_covered_by_state') }}"}
      - {name: is_covered_by_tribal_area, data_type: boolean, description: "{{ doc('is_covered_by_tribal_area') }}"}
      - {name: is_carried_forward, data_type: boolean, description: "{{ doc('is_carried_forward') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}
