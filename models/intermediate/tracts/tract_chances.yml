models:
  - name: tract_chances
    description: One row per such tract, with the chance that it truly reaches each threshold.
    data_tests:
      - unique_key: {arguments: {columns: [area_id]}}
