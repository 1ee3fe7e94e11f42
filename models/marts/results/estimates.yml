models:
  - name: estimates
    description: >-
      One row per method, area and group. A group with no row in an area had no one sampled there, or cannot be
      identified at all (see `group_identification`).
    data_tests:
      - unique_key:
          name: estimates_has_a_unique_key
          config: {meta: {guards_results: true}}
          arguments: {columns: [method, area_level, area_id, lmg_code]}
      - nested_counts:
          name: counts_are_nested
          arguments:
            columns: ["coalesce(illiterate_lep_citizens, if(is_forecast, 0, null))", lep_citizens, citizens, voting_age]
          # The tables do not give a group's adults, nor always its citizens.
          config: {meta: {guards_results: true}, where: not is_forecast or voting_age is not null}
      - nested_counts:
          name: forecast_counts_are_nested
          arguments: {columns: ["coalesce(illiterate_lep_citizens, 0)", lep_citizens, base_citizens]}
          config: {meta: {guards_results: true}, where: is_forecast}
      - finite_errors:
          name: errors_are_finite
          config: {meta: {guards_results: true}}
          arguments:
            columns: [citizens_se, lep_citizens_se, illiterate_lep_citizens_se, lep_share_se, illiteracy_rate_se]
      - states_sum_their_parts: {name: states_equal_the_sum_of_their_parts, config: {meta: {guards_results: true}}}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
      - found_in: {arguments: {parent: ref('group_identification'), columns: [lmg_code]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('sample_size') }}"}
      - {name: base_sample_size, data_type: integer, description: "{{ doc('base_sample_size') }}"}
      - {name: voting_age, data_type: double, description: Members aged 18 or over; null in a forecast from the tables.}
      - {name: citizens, data_type: double, description: "{{ doc('citizens') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: illiterate_lep_citizens, data_type: double, description: "{{ doc('illiterate_lep_citizens') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('illiteracy_rate') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: model_tier, data_type: varchar, description: "{{ doc('model_tier') }}"}
      - {name: voting_age_se, data_type: double, description: The error of `voting_age`.}
      - {name: citizens_se, data_type: double, description: "{{ doc('citizens_se') }}"}
      - {name: illiterate_lep_citizens_se, data_type: double, description: The error of `illiterate_lep_citizens`.}
      - {name: base_citizens_se, data_type: double, description: "{{ doc('base_citizens_se') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_se, data_type: double, description: The error of `population`.}
      - {name: has_zero_variance, data_type: boolean, description: "{{ doc('has_zero_variance') }}"}
      - {name: is_se_approximate, data_type: boolean, description: "{{ doc('is_se_approximate') }}"}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}

unit_tests:
  - name: a_groups_illiteracy_rate_is_not_shown_as_a_places_own
    model: estimates
    given:
      - input: ref('combined_estimates')
        rows:
          - {method: m, area_level: county, area_id: own, lmg_code: 2, illiteracy_rate: 0.25}
          - {method: m, area_level: county, area_id: assumed, lmg_code: 2, illiteracy_rate: 0.09}
      - input: ref('place_forecasts')
        rows:
          - {method: m, area_level: county, area_id: own, lmg_code: 2, illiteracy_basis: official}
          - {method: m, area_level: county, area_id: assumed, lmg_code: 2, illiteracy_basis: group}
    expect: {rows: [{area_id: own, illiteracy_rate: 0.25}, {area_id: assumed, illiteracy_rate: null}]}
