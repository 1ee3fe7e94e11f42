macros:
  - name: differ
    description: Whether two figures differ by more than rounding, or only one of them is null.
    arguments:
      - {name: one, type: string, description: An expression.}
      - {name: other, type: string, description: The one that it should equal.}
  - name: unlike_estimates
    description: The modelled rows of `estimates` that differ from those of the query `recomputed`, or that it lacks.
    arguments:
      - {name: method, type: string, description: The method.}
      - {name: columns, type: "list[string]", description: The columns to compare.}
      - {name: is_in_steps, type: string, description: A condition on the rows that are compared.}
