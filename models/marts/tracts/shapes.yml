models:
  - name: shapes
    description: One row per tract and precinct with a boundary.
    data_tests:
      - unique_key: {arguments: {columns: [kind, shape_id]}}
    columns:
      - {name: kind, data_type: varchar, description: "`tract` or `precinct`."}
      - {name: shape_id, data_type: varchar, description: "The tract's code, or the precinct."}
      - {name: geometry, data_type: varchar, description: "GeoJSON, simplified to 15 metres."}
