models:
  - name: stg_tract_place
    description: One row in a run of tracts, for its county or town.
    data_tests:
      - unique_key: {arguments: {columns: [place_id]}}
