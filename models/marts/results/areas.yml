models:
  - name: areas
    description: One row per area of the run.
    data_tests:
      - unique_key: {name: areas_has_a_unique_key, arguments: {columns: [area_level, area_id]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - name: county_id
        data_type: varchar
        description: A county's own id, or the county that holds most of a town's sample.
      - name: is_jurisdiction
        data_type: boolean
        description: "Whether the law applies to it: a town in a town state, a county elsewhere."
