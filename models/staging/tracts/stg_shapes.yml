models:
  - name: stg_shapes
    description: One row per tract and precinct with a boundary.
    data_tests:
      - unique_key: {arguments: {columns: [kind, shape_id]}}
