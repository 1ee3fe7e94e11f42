models:
  - name: stg_place_cvap
    description: One row per period, place and category of voting-age citizens.
    data_tests:
      - unique_key: {arguments: {columns: [year, area_level, area_id, category], nullable: [county_id]}}
