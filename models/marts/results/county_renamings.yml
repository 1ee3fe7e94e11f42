models:
  - name: county_renamings
    description: One row per county of `place_successions` whose code changed while its borders did not.
    data_tests:
      - unique_key: {arguments: {columns: [old_county_id]}}
    columns:
      - {name: old_county_id, data_type: varchar, description: The retired five-digit code.}
      - {name: county_id, data_type: varchar, description: The current five-digit code.}
      - {name: description, data_type: varchar, description: What changed.}
