models:
  - name: mspe_components
    description: >-
      One row per area, group and quantity that the Dirichlet-multinomial models: the terms of its mean squared
      prediction error (MSPE), in the run's form. The `corrected` and `published` forms follow Slud and others (2018),
      eq. 27, 33, 43 and 44.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, quantity]}}
    columns:
      - name: area_level
        data_type: varchar
        description: As in `estimates`, and `nation` for the sum of all states in the input.
      - {name: area_id, data_type: varchar, description: "As in `estimates`, and `00` for the nation."}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - name: quantity
        data_type: varchar
        description: "`citizens`, `lep_citizens`, `illiterate_lep_citizens`, `illiteracy_rate`, or in the `design` form `lep_share`."
      - {name: bias, data_type: double, description: "{{ doc('slud_bias') }}"}
      - {name: within, data_type: double, description: "{{ doc('slud_within') }}"}
      - {name: between, quote: true, data_type: double, description: "{{ doc('slud_between') }}"}
      - {name: total_term, data_type: double, description: "{{ doc('slud_total_term') }}"}
      - {name: mspe, data_type: double, description: "{{ doc('slud_mspe') }}"}
      - {name: effective_size, data_type: double, description: "{{ doc('design_effective_size') }}"}
      - {name: true_rate, data_type: double, description: "{{ doc('design_true_rate') }}"}
      - {name: true_rate_variance, data_type: double, description: "{{ doc('design_true_rate_variance') }}"}
      - {name: factor, data_type: double, description: "{{ doc('design_factor') }}"}
      - {name: factor_variance, data_type: double, description: "{{ doc('design_factor_variance') }}"}
      - {name: covariance, data_type: double, description: "{{ doc('design_covariance') }}"}

unit_tests:
  - name: the_components_leave_out_the_lep_rate_and_a_partial_state
    model: mspe_components
    config: {tags: [dirichlet_multinomial]}
    given:
      - {input: ref('settings'), rows: [{partial_states: "['02']"}]}
      - input: ref('dirichlet_multinomial_errors')
        format: csv
        rows: |
          area_level,area_id,quantity
          state,01,citizens
          state,01,illiteracy_rate
          state,01,lep_rate
          state,01,lep_share
          state,02,citizens
          puma,0200100,citizens
    expect:
      format: csv
      rows: |
        area_id,quantity
        01,citizens
        01,illiteracy_rate
        01,lep_share
        0200100,citizens
