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
      - {name: pattern, data_type: varchar, description: "{{ doc('joyce_pattern') }}"}
      - {name: voting_age, data_type: double, description: "{{ doc('joyce_census_count') }}"}
      - {name: estimation_group, data_type: integer, description: "{{ doc('joyce_assigned_group') }}"}
      - name: decided_by
        data_type: varchar
        description: >-
          The step that chose: `only_group`, `latin_american_indian`, `jurisdiction`, `state`, `nation` or
          `lowest_code`.
