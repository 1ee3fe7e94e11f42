macros:
  - name: show_warnings
    description: >-
      Prints a run's warnings when it ends. They are plain lines and not dbt's warnings, which `--warn-error` would turn
      into a failure.
    arguments:
      - {name: results, description: The results that dbt gives to an `on-run-end` hook.}
  - name: printable
    description: >-
      Text with `?` for each control character. A control character in a name from a user's file must not reach the
      terminal as a command.
    arguments:
      - {name: text, description: The text.}
