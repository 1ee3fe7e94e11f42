macros:
  - name: idle_tags
    description: >-
      The tags of the models for which the loaded inputs leave nothing to do, and which need not have been built.
  - name: has_work
    description: Whether the loaded inputs give the models of a tag anything to do.
    arguments:
      - {name: tag, description: "The tag, such as a method's name."}
  - name: is_idle
    description: Whether a model has an idle tag, so that it need not have been built.
    arguments:
      - {name: name, description: The model's name.}
  - name: no_rows
    description: >-
      A query with the columns of this model's contract, and no rows. A published table keeps its columns in every run.
  - name: published_if_run
    description: "The whole of a published table that copies another model: that model's rows, or none if it is idle."
    arguments:
      - {name: name, description: The name of the model to copy.}
  - name: empty_table
    description: A query with the given columns, and no rows.
    arguments:
      - {name: columns, description: "The columns' names, between spaces, by their type."}
  - name: ref_if_run
    description: "`ref`, or for an idle model an empty table with the `columns` that are read."
    arguments:
      - {name: name, description: The model's name.}
      - {name: columns, description: "Those columns, as `empty_table` takes them."}
