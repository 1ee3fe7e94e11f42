models:
  - name: tested_tribal_links
    description: One row per tribal area and local area that holds part of it, from the survey or from the last list.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, area_level, area_id]}}
