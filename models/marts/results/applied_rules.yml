models:
  - name: applied_rules
    description: "One row per rule set of the run: those shipped, and the user's."
    data_tests:
      - unique_key: {name: applied_rules_has_a_unique_key, arguments: {columns: [rule_set]}}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('spoken_language_name') }}"}
      - {name: description, data_type: varchar, description: What it is.}
      - name: share_threshold
        data_type: double
        description: The LEP share, as a fraction, that a state or jurisdiction must exceed.
      - name: count_threshold
        data_type: double
        description: The number of LEP citizens that a jurisdiction must exceed; null for no such test.
      - name: share_minimum_count
        data_type: double
        description: The fewest LEP citizens with which a jurisdiction can pass the share test.
      - name: has_illiteracy_test
        data_type: boolean
        description: Whether the illiteracy rate must exceed the national rate.
      - {name: tribal_share_threshold, data_type: double, description: The LEP share that a tribal area must exceed.}
      - name: has_state_route
        data_type: boolean
        description: Whether a state can be covered, and cover its jurisdictions.
      - {name: basis, data_type: varchar, description: Whether it counts by `group` or by `language` spoken at home.}
      - {name: is_inclusive, data_type: boolean, description: Whether a figure exactly at a threshold meets it.}
      - name: states
        data_type: varchar
        description: "Where it is law: postal codes between spaces, or `US`. Null for a what-if."
      - name: jurisdictions
        data_type: varchar
        description: "`counties` or `towns`; null for the federal choice in each state."
      - name: languages
        data_type: varchar
        description: The only language codes that it tests, between spaces; null for all.
      - {name: starting_date, data_type: varchar, description: "When a law that is not yet in force starts, in words."}
      - name: untested_places
        data_type: varchar
        description: The kinds of place that the law reaches and no run tests.
      - {name: is_shipped, data_type: boolean, description: "Whether it comes with vra203, and not from `--rules`."}
