models:
  - name: tract_measures
    description: One row per tract or county of the state and measure of `tract_lines`, from the best table.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, measure]}}

unit_tests:
  - name: a_measure_needs_all_its_lines_and_prefers_a_margin_of_its_own
    description: Tract a has both tables, b only zeros, whose largest margin counts, and c lacks a line.
    model: tract_measures
    given:
      - input: ref('tract_lines')
        format: csv
        rows: |
          table_id,table_column,line,measure
          B16008,,15,1200
          B16008,,33,1200
          S1601,5,23,1200
      - input: ref('stg_tract_cells')
        format: sql
        rows: |
          select * replace (estimate::double as estimate, se::double as se)
          from (values
              ('B16008', 'a', 0, 15, 10, 3),
              ('B16008', 'a', 0, 33, 20, 4),
              ('S1601', 'a', 5, 23, 30, 2),
              ('B16008', 'b', 0, 15, 0, 7),
              ('B16008', 'b', 0, 33, 0, 8),
              ('B16008', 'c', 0, 15, 10, 3),
              ('B16008', 'd', 0, 15, 10, 3),
              ('B16008', 'd', 0, 33, 20, 4)
          ) as fixture (table_id, area_id, table_column, line, estimate, se)
    expect:
      format: csv
      rows: |
        area_id,table_id,value,variance
        a,S1601,30,4
        b,B16008,0,64
        d,B16008,30,25
