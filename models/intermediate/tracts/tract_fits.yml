models:
  - name: tract_fits
    description: One row per such tract that has citizens, with its smoothed rate.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, language_code]}}
