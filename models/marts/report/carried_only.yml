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

unit_tests:
  - name: coverage_is_only_carried_where_nothing_measured_supports_it
    description: The counties listed and dropped have no figures but those of the last list.
    model: carried_only
    given:
      - input: ref('determinations')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,is_covered,is_carried_forward,is_covered_on_own,is_covered_by_state
          m,county,carried,2,true,true,false,false
          m,county,own,2,true,true,true,false
          m,county,by_state,2,true,true,false,true
          m,county,tribal,2,true,false,false,false
          m,county,listed,2,true,false,true,false
          m,county,dropped,2,false,false,false,false
      - input: ref('estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,model_tier
          m,county,own,2,full
          m,county,listed,2,official_list
          m,county,dropped,2,official_list
    expect: {rows: [{area_id: carried}, {area_id: listed}]}
