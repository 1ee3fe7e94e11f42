models:
  - name: stg_model_ladder
    description: One row per tier of the Dirichlet-multinomial model, shipped or the user's.
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, family, step]}}
