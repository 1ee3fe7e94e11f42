models:
  - name: stg_crosswalk
    description: One row per PUMA and county that overlap.
    data_tests:
      - unique_key: {arguments: {columns: [puma_id, county_id]}}

unit_tests:
  - name: kalawao_joins_maui_in_the_crosswalk_and_a_county_must_be_filled_in_both_vintages
    model: stg_crosswalk
    given:
      - {input: ref('input_files'), rows: []}
      - {input: ref('settings'), rows: [{has_mixed_pumas: true, newest_puma_vintage: 2020}]}
      - input: source('inputs', 'crosswalk')
        format: csv
        rows: |
          state,puma,puma_vintage,county,puma_fraction,county_fraction,is_county_filled
          15,100,2020,5,0.125,1,true
          15,100,2020,9,0.5,1,true
          15,100,2020,7,0.375,1,true
          15,100,2010,7,1,0.5,false
    expect:
      format: csv
      rows: |
        puma_id,county_id,puma_fraction,county_fraction,is_filled
        1500100,15009,0.625,1,true
        1500100,15007,0.375,1,false
        1500100-2010,15007,1,0.5,false
