models:
  - name: method_disagreements
    description: One row per rule set, area and group that some of the run's methods cover and others do not.
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('determinations'), columns: [rule_set, area_level, area_id, lmg_code]}}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: covered_by, data_type: "varchar[]", description: The methods that cover it.}
      - {name: not_covered_by, data_type: "varchar[]", description: The methods that do not.}
      - name: cause
        data_type: varchar
        description: >-
          What they differ over: the `size` or the `illiteracy` of the group, a forecast's `chance`, the `route` through a
          state or tribal area, or whether to estimate a place with no `sample`.

unit_tests:
  - name: methods_disagree_where_only_some_of_them_cover
    description: Method b has no row for the split county, and so does not cover it. Each rule set is judged apart.
    model: method_disagreements
    given:
      - {input: ref('run_info'), rows: [{methods: "['c', 'b', 'a']"}]}
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,area_id,is_covered
          federal,a,all,true
          federal,b,all,true
          federal,c,all,true
          federal,a,none,false
          federal,a,split,true
          federal,c,split,false
          local,c,split,true
          local,b,split,true
    expect:
      rows:
        - {rule_set: federal, area_id: split, covered_by: "['a']", not_covered_by: "['b', 'c']"}
        - {rule_set: local, area_id: split, covered_by: "['b', 'c']", not_covered_by: "['a']"}
