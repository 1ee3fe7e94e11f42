macros:
  - name: generate_schema_name
    description: >-
      The schema of a model or seed. On its own, the project builds in `main` and `work`. As a package, it keeps to
      schemas that bear its name.
    arguments:
      - {name: custom_schema_name, description: "The schema that its configuration names, if any."}
      - {name: node, description: "The node, which dbt passes and this macro does not use."}
