models:
  - name: heterogeneity
    description: >-
      One row per territory, group, rate and post-stratum: Wachter and Freedman's (2000) measure of how its areas
      differ.
    data_tests:
      - unique_key: {arguments: {columns: [scope, territory, lmg_code, rate_name], nullable: [post_stratum]}}
    columns:
      - name: scope
        data_type: varchar
        description: "`local` between a state's jurisdictions or PUMAs, or `between_states`."
      - {name: territory, data_type: varchar, description: "The state, or `00` for all."}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: rate_name, data_type: varchar, description: "{{ doc('rate_name') }}"}
      - {name: post_stratum, data_type: varchar, description: "`all`, or an age range and sex."}
      - {name: areas, data_type: integer, description: "{{ doc('wachter_areas') }}"}
      - {name: mean_rate, data_type: double, description: "{{ doc('wachter_mean_rate') }}"}
      - {name: h_squared, data_type: double, description: "{{ doc('wachter_h_squared') }}"}
      - {name: h, data_type: double, description: "{{ doc('wachter_h') }}"}
      - {name: max_fraction, data_type: double, description: "{{ doc('wachter_max_fraction') }}"}
      - {name: low_sampling_error, data_type: double, description: "{{ doc('low_sampling_error') }}"}
      - {name: high_sampling_error, data_type: double, description: The same if areas were.}
