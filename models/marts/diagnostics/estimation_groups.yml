models:
  - name: estimation_groups
    description: >-
      One row per jurisdiction and pattern of group membership: the estimation group that it is modelled with (Joyce and
      others, 2012, section 5.3).
    data_tests:
      - unique_key: {arguments: {columns: [area_id, pattern]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - name: pattern
        data_type: varchar
        description: The codes of Table 3 to which these persons belong, joined by `+`.
      - {name: voting_age, data_type: double, description: How many there are.}
      - {name: estimation_group, data_type: integer, description: "{{ doc('estimation_group') }}"}
      - name: decided_by
        data_type: varchar
        description: >-
          The step that chose: `only_group`, `latin_american_indian`, `jurisdiction`, `state`, `nation` or
          `lowest_code`.
