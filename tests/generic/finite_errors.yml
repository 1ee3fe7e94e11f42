macros:
  - name: test_finite_errors
    description: >-
      Finds the rows in which an error is negative, infinite or NaN. Null is allowed: it means that there is none.
    arguments:
      - {name: model, description: The model under test.}
      - {name: columns, description: The columns of errors.}
