models:
  - name: known_places
    description: One row per county and town of the forecast's states, with the years in which tables have it.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}
