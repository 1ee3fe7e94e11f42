models:
  - name: stg_precinct_weights
    description: One row per precinct and tract that overlap.
    data_tests:
      - unique_key: {arguments: {columns: [precinct, area_id]}}
