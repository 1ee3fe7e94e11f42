models:
  - name: run_info
    description: "One row: what was run, on what, and what to beware of."
    data_tests:
      - one_row
    columns:
      - name: format_version
        data_type: integer
        description: The warehouse's format. A newer one than the package knows is refused.
      - {name: package_version, data_type: varchar, description: The version of vra203.}
      - {name: created_at, data_type: timestamp, description: "When, in UTC."}
      - {name: options, data_type: json, description: Every option of the run.}
      - {name: seed, data_type: bigint, description: The seed of all random draws.}
      - {name: inputs, data_type: json, description: "Each file's role, path, size, rows and SHA-256 checksum."}
      - name: layout
        data_type: varchar
        description: "The person files' layout: `public` or `located`, or `tables` where there are none."
      - {name: year, data_type: integer, description: The last survey year.}
      - {name: span, data_type: integer, description: Years of data.}
      - {name: group_list, data_type: integer, description: 2016 (68 groups) or 2021 (73).}
      - {name: methods, data_type: "varchar[]", description: The methods run.}
      - name: headline_method
        data_type: varchar
        description: The method behind `covered_jurisdictions` and `near_misses`.
      - {name: national_illiteracy_rate, data_type: double, description: "The illiteracy threshold, as a fraction."}
      - name: national_illiteracy_origin
        data_type: varchar
        description: "`option`, `input`, `official file`, or `published` and its cycle."
      - {name: has_replicates, data_type: boolean, description: Whether the files had replicate weights.}
      - {name: is_forecast, data_type: boolean, description: Whether places were forecast from public data.}
      - {name: language_method, data_type: varchar, description: The headline method of `language_estimates`.}
      - name: close_call_chance
        data_type: double
        description: A determination is a close call or near miss if it has this chance of being wrong.
      - {name: forecast_year, data_type: integer, description: The last of the survey years that a forecast describes.}
      - {name: forecast_span, data_type: integer, description: How many years that is.}
      - {name: key_warnings, data_type: "varchar[]", description: Those of `warnings` that can alter the answer.}
      - name: forecasts_every_place
        data_type: boolean
        description: Whether it takes in towns, tribal areas, the published tables and every group on the last list.
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}
      - name: is_confidential
        data_type: boolean
        description: Whether the person records are neither public nor synthetic, so that their figures are protected.
      - name: minimum_sample
        data_type: integer
        description: The fewest sampled adults whose figures the `released_` tables give. 0 unless confidential.
      - name: partial_states
        data_type: varchar[]
        description: The states of which the files hold only some PUMAs. They have no results of their own.
      - name: official_states
        data_type: varchar[]
        description: The states of the official file, if it holds only some. It says nothing of the others.
      - {name: official_groups, data_type: "integer[]", description: The same for its groups.}
      - {name: warnings, data_type: "varchar[]", description: "What was switched off, assumed or set aside."}

unit_tests:
  - name: a_run_gives_its_forecast_span_and_its_warnings_in_order
    description: Years that end in 2023 and have 2021 in the middle are five.
    model: run_info
    given:
      - {input: ref('settings'), rows: [{is_forecast: true, forecast_year: 2023, forecast_date: 2021, span: 1}]}
      - {input: ref('stg_run'), rows: [{format_version: 1}]}
      - {input: ref('national_illiteracy'), rows: [{rate: 0.0131}]}
      - input: ref('run_warnings')
        format: csv
        rows: |
          position,message,alters_answer
          2,b,true
          2,a,false
          1,c,true
    expect: {rows: [{forecast_year: 2023, forecast_span: 5, warnings: "['c', 'a', 'b']", key_warnings: "['c', 'b']"}]}
