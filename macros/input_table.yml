macros:
  - name: input_table
    description: A source in schema inputs. `input_files` creates those, so whatever reads one must run after it.
    arguments:
      - {name: name, description: The source table's name.}
  - name: setting
    description: >-
      One column of `settings`, as a scalar. Options reach SQL as data and never as text, so quotes in them are safe.
    arguments:
      - {name: name, description: The column's name.}
  - name: uses_method
    description: Whether the run's options ask for a method.
    arguments:
      - {name: method, description: The method's name.}
