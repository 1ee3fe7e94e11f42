models:
  - name: stg_official_new_groups
    description: One row per group that an official file has and this release does not know.
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code]}}
