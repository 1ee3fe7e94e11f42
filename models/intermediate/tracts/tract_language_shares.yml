models:
  - name: tract_language_shares
    description: One row per tract and line of C16001, with its part of all languages but Spanish.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, language_code]}}

unit_tests:
  - name: a_tracts_mix_of_languages_is_drawn_toward_the_countys
    description: >-
      Two tracts of one sampled person say nothing of ρ, so it is a quarter, and the county's mix weighs three.
    model: tract_language_shares
    given:
      - {input: ref('tract_languages'), rows: [{language_code: x, part_of: other}, {language_code: y, part_of: other}]}
      - input: ref('tract_totals')
        format: csv
        rows: |
          area_id,language_code,dispersion
          a,other,10
          b,other,10
          c,other,10
      - input: ref('tract_measures')
        format: csv
        rows: |
          area_id,measure,value
          a,x,10
          a,y,0
          b,x,0
          b,y,10
    expect:
      format: csv
      rows: |
        area_id,language_code,share,share_variance
        a,x,0.625,0.046875
        a,y,0.375,0.046875
        b,x,0.375,0.046875
        b,y,0.625,0.046875
        c,x,0.5,0.0625
        c,y,0.5,0.0625
