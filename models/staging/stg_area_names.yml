models:
  - name: stg_area_names
    description: One row per area that an input file names.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}
