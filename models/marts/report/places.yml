models:
  - name: places
    description: >-
      One row per place that a reader can ask about: every area, and the counties that hold the run's towns.
    data_tests:
      - unique_key: {name: places_has_a_unique_key, arguments: {columns: [area_level, area_id]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: county_id, data_type: varchar, description: "The county that it is, or that holds most of it."}
      - name: is_jurisdiction
        data_type: boolean
        description: Whether it is a county or town to which Section 203 applies.
      - name: is_determined
        data_type: boolean
        description: "Whether it gets a federal determination: a jurisdiction, state or tribal area."
