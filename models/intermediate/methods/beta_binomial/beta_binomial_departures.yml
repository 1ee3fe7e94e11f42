models:
  - name: beta_binomial_departures
    description: "One row per area, group or base, and stage: the true rate's mean and variance, given that sample."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, stage]}}
