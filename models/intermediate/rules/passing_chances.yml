models:
  - name: passing_chances
    description: "One row per such test: the chance that each of its parts is truly met."
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}}
