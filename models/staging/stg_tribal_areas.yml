models:
  - name: stg_tribal_areas
    description: One row per tribal area and place that the user's file links.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, state], nullable: [county, mcd]}}
