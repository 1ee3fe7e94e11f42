models:
  - name: stg_official_parts
    description: One row per tribal area of the list that a forecast starts from, covered or not, and jurisdiction with part of it.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, area_level, area_id]}}
