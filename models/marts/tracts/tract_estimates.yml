models:
  - name: tract_estimates
    description: One row per tract of the place and language. Its figures are null where the Bureau gives none.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, language_code]}, config: {meta: {guards_results: true}}}
    columns:
      - {name: area_id, data_type: varchar, description: "{{ doc('tract_id') }}"}
      - {name: language_code, data_type: varchar, description: "{{ doc('tract_language_code') }}"}
      - {name: area_name, data_type: varchar, description: Such as Tract 401.02.}
      - {name: language_name, data_type: varchar, description: "{{ doc('spoken_language_name') }}"}
      - {name: part_of, data_type: varchar, description: "{{ doc('part_of') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('tract_lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: base_citizens, data_type: double, description: All adult citizens.}
      - {name: lep_share, data_type: double, description: LEP citizens over all adult citizens.}
      - {name: rank, data_type: integer, description: "{{ doc('tract_rank') }}"}
      - {name: is_unsure, data_type: boolean, description: Whether its 90% margin is larger than its figure.}
      - {name: cumulative_share, data_type: double, description: "{{ doc('cumulative_share') }}"}
      - name: published_lep_citizens
        data_type: double
        description: The Bureau's figure. It has none for the parts of `other`.
      - {name: published_lep_citizens_se, data_type: double, description: Its margin over 1.645.}
      - name: published_lep_speakers
        data_type: double
        description: The Bureau's count in C16001, of any age and citizenship.
      - name: place_fraction
        data_type: double
        description: The part of the tract's blocks that lies in a town, or 1. The figures are the whole tract's.
      - name: model
        data_type: varchar
        description: "`fay_herriot`, or `poisson_gamma` where there are too few tracts."

unit_tests:
  - name: a_tract_is_ranked_by_its_part_within_the_place
    description: A quarter of the larger tract is in the town, so it has 32 of the town's 128 Spanish speakers.
    model: tract_estimates
    given:
      - {input: ref('tract_languages'), rows: [{language_code: "1200"}, {language_code: other}]}
      - input: ref('tract_language_totals')
        rows:
          - {kind: tracts, language_code: "1200", is_too_few: false}
          - {kind: tracts, language_code: other, is_too_few: true}
      - input: ref('tract_figures')
        format: csv
        rows: |
          area_id,language_code,lep_citizens,lep_citizens_variance,variance,base_citizens,place_fraction
          01001000100,1200,128,16,64,512,0.25
          01001040102,1200,96,9,25,768,1
          01001000200,1200,,,,,1
          01001990000,other,0,0,,0,1
    expect:
      format: csv
      rows: |
        area_name,lep_citizens,lep_citizens_se,published_lep_citizens_se,lep_share,rank,cumulative_share
        Tract 1,128,4,8,0.25,2,1
        Tract 401.02,96,3,5,0.125,1,0.75
        Tract 2,,,,,,
        Tract 9900,0,0,,,,
