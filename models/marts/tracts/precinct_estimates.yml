models:
  - name: precinct_estimates
    description: One row per precinct and language. Its figures are null if it holds part of a tract that has none.
    data_tests:
      - unique_key: {arguments: {columns: [precinct, language_code]}, config: {meta: {guards_results: true}}}
    columns:
      - {name: precinct, data_type: varchar, description: "The precinct, as its file names it."}
      - {name: language_code, data_type: varchar, description: "{{ doc('tract_language_code') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('spoken_language_name') }}"}
      - {name: part_of, data_type: varchar, description: "{{ doc('part_of') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('tract_lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: base_citizens, data_type: double, description: All adult citizens.}
      - {name: lep_share, data_type: double, description: LEP citizens over all adult citizens.}
      - {name: rank, data_type: integer, description: "{{ doc('tract_rank') }}"}
      - {name: is_unsure, data_type: boolean, description: Whether its 90% margin is larger than its figure.}
      - {name: cumulative_share, data_type: double, description: "{{ doc('cumulative_share') }}"}
      - {name: known_lep_citizens, data_type: double, description: The LEP citizens in its tracts that have a figure.}
      - name: splitting_se
        data_type: double
        description: The part of the standard error that comes from splitting tracts.

unit_tests:
  - name: a_precinct_counts_the_error_of_splitting_a_tract_and_none_for_a_whole_one
    description: >-
      Half of tract a has the variance 36 from the tract's, and from splitting ¼ · ½ · 32 · (128/16 + 32/4) = 64.
    model: precinct_estimates
    given:
      - input: ref('forecast_constants')
        rows:
          - {name: split_spread_persons, value: 0.25}
          - {name: split_spread_other, value: 0.5}
      - {input: ref('tract_languages'), rows: [{language_code: x}]}
      - {input: ref('tract_language_totals'), rows: [{kind: precincts, language_code: x, is_too_few: false}]}
      - input: ref('tract_splits')
        format: csv
        rows: |
          precinct,area_id,fraction,counts_persons
          p,a,0.5,false
          q,a,0.5,false
          r,b,1,true
          s,c,1,true
          s,withheld,1,true
      - input: ref('tract_figures')
        format: csv
        rows: |
          area_id,language_code,lep_citizens,base_citizens,lep_citizens_variance,squared_max_fraction
          a,x,32,160,144,0.0625
          b,x,32,64,49,0.0625
          c,x,8,64,49,0.0625
          withheld,x,,,,
    expect:
      format: csv
      rows: |
        precinct,lep_citizens,known_lep_citizens,lep_citizens_se,splitting_se,rank,cumulative_share,is_unsure
        r,32,32,7,0,1,0.5,false
        p,16,16,10,8,2,0.75,true
        q,16,16,10,8,3,1,true
        s,,8,,,,,
