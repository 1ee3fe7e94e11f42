models:
  - name: applied_rules
    description: "One row per rule set of the run: those shipped, and the user's."
    data_tests:
      - unique_key: {name: applied_rules_has_a_unique_key, arguments: {columns: [rule_set]}}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set_name') }}"}
      - {name: description, data_type: varchar, description: "{{ doc('rule_description') }}"}
      - {name: share_threshold, data_type: double, description: "{{ doc('share_threshold') }}"}
      - {name: count_threshold, data_type: double, description: "{{ doc('count_threshold') }}"}
      - {name: share_minimum_count, data_type: double, description: "{{ doc('share_minimum_count') }}"}
      - {name: has_illiteracy_test, data_type: boolean, description: "{{ doc('has_illiteracy_test') }}"}
      - {name: tribal_share_threshold, data_type: double, description: "{{ doc('tribal_share_threshold') }}"}
      - {name: has_state_route, data_type: boolean, description: "{{ doc('has_state_route') }}"}
      - {name: basis, data_type: varchar, description: "{{ doc('rule_basis') }}"}
      - {name: is_inclusive, data_type: boolean, description: "{{ doc('is_inclusive') }}"}
      - {name: states, data_type: varchar, description: "{{ doc('rule_states') }}"}
      - {name: jurisdictions, data_type: varchar, description: "{{ doc('rule_jurisdictions') }}"}
      - {name: languages, data_type: varchar, description: "{{ doc('rule_languages') }}"}
      - {name: starting_date, data_type: varchar, description: "{{ doc('starting_date') }}"}
      - {name: untested_places, data_type: varchar, description: "{{ doc('untested_places') }}"}
      - {name: is_shipped, data_type: boolean, description: "Whether it comes with vra203, and not from `--rules`."}
