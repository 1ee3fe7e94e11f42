models:
  - name: survey_estimates
    description: One row per method, area and group, before any allocation to counties.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
