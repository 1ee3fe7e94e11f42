models:
  - name: stg_table_cells
    description: One row per published table, period, place and cell.
    data_tests:
      - unique_key: {arguments: {columns: [table_id, year, span, area_level, area_id, line], nullable: [county_id]}}
