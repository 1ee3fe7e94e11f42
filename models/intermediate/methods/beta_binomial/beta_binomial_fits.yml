models:
  - name: beta_binomial_fits
    description: "One row per estimation group, stage and class: the fitted μ and M."
    data_tests:
      - unique_key: {arguments: {columns: [model_id]}}
