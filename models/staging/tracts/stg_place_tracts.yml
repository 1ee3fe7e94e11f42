models:
  - name: stg_place_tracts
    description: One row per tract of that place.
    data_tests:
      - unique_key: {arguments: {columns: [area_id]}}
