macros:
  - name: var_names
    description: The names of the vars. vra203/options.py declares them, and a test holds this list to that one.
  - name: inputs_schema
    description: >-
      The name of the schema that holds the inputs. It is empty while dbt parses, and in a unit test, which have no
      graph.
  - name: built_tables
    description: >-
      The warehouse's tables as `schema.table`, or just the one asked for. dbt's own list misses what a run has loaded.
    arguments:
      - {name: only, description: "The one table to look for, as `schema.table`."}
  - name: own_nodes
    description: >-
      This project's models or seeds, and none of a host's. Each name gives the node's `id`, `relation`, `tags`,
      `is_built` and `is_selected`.
    arguments:
      - {name: resource_type, description: "`model` or `seed`."}
  - name: describe_run
    description: Tells the model `input_files` the vars and the selection, which a Python model cannot ask dbt for.
