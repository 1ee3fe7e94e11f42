macros:
  - name: test_unique_key
    description: >-
      Finds the keys that are repeated, or have a null in them. The `nullable` columns are part of the key too.
    arguments:
      - {name: model, description: The model under test.}
      - {name: columns, description: The columns of the key that must not be null.}
      - {name: nullable, description: The columns of the key that may be null.}
