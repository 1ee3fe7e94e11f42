macros:
  - name: test_nested_counts
    description: Finds the rows in which `columns`, from the innermost out, are not finite, at least zero and in order.
    arguments:
      - {name: model, description: The model under test.}
      - {name: columns, description: "The counts, from the smallest to the largest."}
