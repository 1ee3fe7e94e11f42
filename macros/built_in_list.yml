macros:
  - name: built_in_list
    description: The `cycle` or `last_survey_year` of the list that the `listed_` seeds hold.
    arguments:
      - {name: column, description: The name of that column of `determination_cycles`.}
  - name: official_speaks_of
    description: >-
      Whether the official file has anything to say of a state and group. It is false where the file holds only part of
      a list, and not this part.
    arguments:
      - {name: state_fips, description: SQL for the state's code.}
      - {name: lmg_code, description: SQL for the group's code.}
      - name: run
        description: The alias of a row with `official_states` and `official_groups`, which give the file's scope.
