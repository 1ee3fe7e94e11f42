models:
  - name: dirichlet_multinomial_fits
    description: One row per tier of the ladder tried, with its parameters as lists.
    data_tests:
      - unique_key: {arguments: {columns: [model_id]}}
