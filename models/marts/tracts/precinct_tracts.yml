models:
  - name: precinct_tracts
    description: One row per precinct and tract that overlap.
    data_tests:
      - unique_key: {arguments: {columns: [precinct, area_id]}}
      - found_in: {arguments: {parent: ref('tract_estimates'), columns: [area_id]}}
      - found_in: {arguments: {parent: ref('precinct_estimates'), columns: [precinct]}}
    columns:
      - {name: precinct, data_type: varchar, description: "The precinct, as its file names it."}
      - {name: area_id, data_type: varchar, description: "{{ doc('tract_id') }}"}
      - {name: fraction, data_type: double, description: The part of the tract that goes to the precinct.}
      - {name: split_by, data_type: varchar, description: "How the tract was split, in words."}
