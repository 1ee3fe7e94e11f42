macros:
  - name: test_keeps_rows
    description: >-
      The grain of a model with no key, such as one of persons: its joins neither drop nor repeat a row of `parent`. An
      empty model passes, since a run's options may leave it so.
    arguments:
      - {name: model, description: The model under test.}
      - {name: parent, description: The relation whose rows it must keep.}
      - {name: row_count, description: SQL for the number of those rows that the model stands for.}
      - {name: parent_condition, description: SQL for which rows of `parent` count.}
