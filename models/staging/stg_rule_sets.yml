models:
  - name: stg_rule_sets
    description: One row per rule set, shipped or the user's.
    data_tests:
      - unique_key: {arguments: {columns: [rule_set]}}

unit_tests:
  - name: a_users_rule_set_replaces_the_shipped_one_of_that_name_in_any_case
    model: stg_rule_sets
    given:
      - {input: ref('input_files'), rows: []}
      # The seed must come after the source of the same name, or dbt resolves both to the source.
      - {input: "source('inputs', 'rule_sets')", rows: [{rule_set: New_York}]}
      - {input: ref('rule_sets'), rows: [{rule_set: federal}, {rule_set: new_york}]}
    expect: {rows: [{rule_set: federal, is_shipped: true}, {rule_set: New_York, is_shipped: false}]}
