models:
  - name: carried_only
    description: One row per determination whose coverage rests on the last official list alone.
    data_tests:
      - unique_key:
          name: carried_only_has_a_unique_key
          arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}
      - found_in:
          arguments: {parent: ref('determinations'), columns: [rule_set, method, area_level, area_id, lmg_code]}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
