models:
  - name: post_stratum_rates
    description: One row per area, group, rate, and age range and sex.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, rate_name, post_stratum]}}
    columns:
      - {name: rate, description: "{{ doc('wachter_rate') }}"}
      - {name: effective_size, description: "{{ doc('wachter_size') }}"}

unit_tests:
  - name: a_post_stratum_has_a_weighted_rate_and_kishs_effective_size
    description: Weights of 1, 1, 3 and 3 give an effective size of 8²/20.
    model: post_stratum_rates
    given:
      - {input: ref('settings'), rows: [{post_strata: true, has_towns: false, group_list: 2016}]}
      - {input: ref('states'), rows: [{state_fips: "01", is_town_state: false}]}
      - {input: ref('race_codes'), rows: []}
      - {input: ref('stg_groups'), rows: []}
      - input: ref('stg_persons')
        format: csv
        rows: |
          state,county,hispanic_group,is_voting_age,age,sex,status,weight_0
          1,1,1,false,17,1,0,9
          1,1,1,true,18,1,1,1
          1,1,1,true,20,1,1,1
          1,1,1,true,25,1,2,3
          1,1,1,true,29,1,2,3
          1,1,1,true,30,2,1,5
          1,1,1,true,45,,1,5
          1,1,1,true,60,1,1,5
    expect:
      format: csv
      rows: |
        area_id,post_stratum,rate_name,rate,effective_size
        01,18-29 male,citizenship,0.75,3.2
        01,18-29 male,lep,0,2
        01,30-44 female,citizenship,0,1
        01,45-59,citizenship,0,1
        01,60+ male,citizenship,0,1
        01001,18-29 male,citizenship,0.75,3.2
        01001,18-29 male,lep,0,2
        01001,30-44 female,citizenship,0,1
        01001,45-59,citizenship,0,1
        01001,60+ male,citizenship,0,1
