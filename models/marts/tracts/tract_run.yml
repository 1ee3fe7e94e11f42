models:
  - name: tract_run
    description: One row that describes a run of tracts. The command also publishes it as `run_info`.
    data_tests:
      - unique_key: {arguments: {columns: [area_id]}}
    columns:
      - {name: format_version, data_type: integer, description: As in `run_info`.}
      - {name: package_version, data_type: varchar, description: The version of vra203.}
      - {name: created_at, data_type: timestamp, description: "When, in UTC."}
      - {name: options, data_type: json, description: Every option of the run.}
      - {name: inputs, data_type: json, description: "Each file's role, name, size and SHA-256 checksum."}
      - {name: area_level, data_type: varchar, description: "`county` or `mcd`."}
      - {name: area_id, data_type: varchar, description: As in `estimates`.}
      - {name: area_name, data_type: varchar, description: With its state.}
      - {name: year, data_type: integer, description: The last survey year.}
      - {name: precinct_columns, data_type: "varchar[]", description: The columns of the file that named the precincts.}
      - {name: weight_column, data_type: varchar, description: "Its column of persons, if one was used."}
      - {name: is_synthetic, data_type: boolean, description: Whether any input is made up.}
      - {name: warnings, data_type: "varchar[]", description: What the run warns of.}

unit_tests:
  - name: a_run_of_tracts_counts_the_citizens_in_no_precinct
    description: >-
      Precincts miss a quarter of the 4,000 citizens of tract a, and the town's half of the 1,000 of b: 1,500 in all.
      They miss only a quarter of a person in c.
    model: tract_run
    given:
      - {input: ref('stg_run'), rows: [{is_synthetic: false}]}
      - input: ref('stg_tract_place')
        format: sql
        rows: |
          select *, null::varchar as area_level, null::varchar as area_name, null::integer as year,
              null::varchar[] as precinct_columns, null::varchar as weight_column
          from (values ('town')) as fixture (place_id)
      - {input: ref('stg_notes'), format: sql, rows: from (values ('A note.')) as fixture (message)}
      - {input: ref('tract_totals'), rows: [{lacks_tracts: false, variance: 4, model: poisson_gamma}]}
      - input: ref('tract_splits')
        format: csv
        rows: |
          area_id,fraction
          a,0.5
          a,0.25
          c,0.875
      - input: ref('tract_figures')
        format: csv
        rows: |
          area_id,language_code,lep_citizens,base_citizens,place_fraction
          a,1200,1,4000,1
          a,other,1,4000,1
          b,1200,1,1000,0.5
          c,1200,1,2,1
          d,1200,,,1
    expect:
      rows:
        - {warnings: "['1,500 adult citizens are in no precinct. They live in 2 of the tracts: a, b.', 'A note.', 'There are too few tracts for a regression, so each is drawn toward their common rate.', 'These tracts have no figure in the tables, which does not mean that they have no one: d.']"}
