macros:
  - name: test_found_in
    description: Finds the keys that `parent` lacks. dbt's own test `relationships` takes only one column.
    arguments:
      - {name: model, description: The model under test.}
      - {name: parent, description: The relation that must have every key.}
      - {name: columns, description: The columns of the key.}
