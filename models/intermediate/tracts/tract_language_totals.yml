models:
  - name: tract_language_totals
    description: One row per language and kind of area, with what the place's tracts hold, or its precincts.
    data_tests:
      - unique_key: {arguments: {columns: [kind, language_code]}}

unit_tests:
  - name: precincts_have_their_own_total_and_the_place_says_whether_a_language_is_too_few
    description: The precinct holds half of tract a. Language x has the variance 16 · 32 + (¼ · 32 · ½)² = 528.
    model: tract_language_totals
    given:
      - {input: ref('forecast_constants'), rows: [{name: language_ratio_spread, value: 0.25}]}
      - {input: ref('tract_splits'), rows: [{area_id: a, fraction: 0.5}]}
      - input: ref('tract_figures')
        format: csv
        rows: |
          area_id,language_code,lep_citizens,dispersion,share,place_fraction
          a,1200,16,16,,1
          b,1200,240,16,,1
          withheld,1200,,,,1
          b,x,32,16,0.5,1
    expect:
      format: csv
      rows: |
        kind,language_code,lep_citizens,variance,is_too_few
        tracts,1200,256,4096,false
        precincts,1200,8,64,false
        tracts,x,32,528,true
