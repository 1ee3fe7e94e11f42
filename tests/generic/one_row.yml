macros:
  - name: test_one_row
    description: Fails unless the model has exactly one row.
    arguments:
      - {name: model, description: The model under test.}
