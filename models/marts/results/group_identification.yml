models:
  - name: group_identification
    description: "One row per group on the run's list: whether the person files can identify its members."
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code]}}
    columns:
      - {name: lmg_code, data_type: integer, description: The group.}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('spoken_language_name') }}"}
      - {name: family, data_type: varchar, description: "{{ doc('family') }}"}
      - name: identification
        data_type: varchar
        description: "`complete`, `alone_and_some_combinations`, `alone`, `some_tribes` or `not_identifiable`."
      - name: is_identifiable
        data_type: boolean
        description: Whether it has estimates. If not, nothing is known of its coverage.
      - {name: note, data_type: varchar, description: What that means for its counts.}
