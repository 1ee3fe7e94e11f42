models:
  - name: stg_tract_cells
    description: One row per line of a table and tract or county of the state.
    data_tests:
      - unique_key: {arguments: {columns: [table_id, area_id, table_column, line]}}
