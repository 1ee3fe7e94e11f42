models:
  - name: stg_official
    description: >-
      One row per place and group in the official file, or in the built-in list where a forecast starts from that.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
