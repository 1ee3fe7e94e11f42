models:
  - name: household_sizes
    description: "One row per local area: the mean number of persons in its adults' households."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}

unit_tests:
  - name: household_size_is_the_mean_over_weighted_adults_outside_group_quarters
    description: Adults who weigh 20 live in a household of four and one who weighs 60 alone, so the mean is 140/80.
    model: household_sizes
    given:
      - {input: ref('input_files'), rows: []}
      - {input: ref('states'), rows: [{state_fips: "04", is_town_state: false}]}
      - {input: ref('settings'), rows: [{has_towns: false}]}
      - input: source('inputs', 'persons')
        format: csv
        rows: |
          state,county,household_id,is_group_quarters,age,weight_0
          4,1,1,false,40,10
          4,1,1,false,40,10
          4,1,1,false,17,10
          4,1,1,false,5,10
          4,1,2,false,18,60
          4,1,3,true,70,100
          4,1,,false,70,100
    expect: {rows: [{area_id: "04001", household_size: 1.75}]}

  - name: a_household_keeps_its_town_or_puma_at_the_largest_codes
    model: household_sizes
    given:
      - {input: ref('input_files'), rows: []}
      - {input: ref('states'), rows: [{state_fips: "56", is_town_state: true}]}
      - {input: ref('settings'), rows: [{has_towns: true, has_mixed_pumas: true, newest_puma_vintage: 2020}]}
      - input: source('inputs', 'persons')
        format: csv
        rows: |
          state,county,mcd,puma,puma_vintage,household_id,is_group_quarters,age,weight_0
          56,999,,,,1,false,40,10
          56,999,99999,,,1,false,40,10
          56,,,99999,2010,2,false,40,10
          56,,,99999,2010,2,false,40,10
    expect:
      rows:
        - {area_id: "56999", household_size: 1}
        - {area_id: "5699999", household_size: 1}
        - {area_id: 5699999-2010, household_size: 2}
