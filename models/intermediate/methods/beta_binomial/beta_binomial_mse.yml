models:
  - name: beta_binomial_mse
    description: "One row per area and group or base: the roots of the posterior mean squared errors."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: citizens_se, description: "{{ doc('joyce_count_error') }}"}
      - {name: lep_citizens_se, description: "{{ doc('joyce_count_error') }}"}
      - {name: illiterate_lep_citizens_se, description: "{{ doc('joyce_count_error') }}"}
      - {name: lep_share_se, description: "{{ doc('joyce_share_error') }}"}
      - {name: illiteracy_rate_se, description: "{{ doc('joyce_illiteracy_error') }}"}
