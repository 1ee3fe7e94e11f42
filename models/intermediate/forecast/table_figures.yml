models:
  - name: table_figures
    description: >-
      One row per place, group and purpose: the best table's figure for the forecast, or for scoring the last list.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, purpose]}}
