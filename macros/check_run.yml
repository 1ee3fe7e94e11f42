macros:
  - name: check_run
    description: >-
      Stops a run that would pass over a var, build on emptied tables, or read a host's table in place of ours.
  - name: var_text
    description: A var in a form that is the same for 7 and "7", and for "a,b" and [a, b].
    arguments:
      - {name: value, description: The var's value.}
