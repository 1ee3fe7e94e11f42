models:
  - name: beta_binomial_mse
    description: "One row per area and group or base: the roots of the posterior mean squared errors."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
