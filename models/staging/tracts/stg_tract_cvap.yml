models:
  - name: stg_tract_cvap
    description: One row per tract and category of voting-age citizens.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, category]}}
