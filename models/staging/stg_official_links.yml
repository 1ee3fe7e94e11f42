models:
  - name: stg_official_links
    description: One row per qualifying tribal area, group and jurisdiction on the list that a forecast starts from.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, area_level, area_id, lmg_code]}}
