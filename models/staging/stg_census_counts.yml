models:
  - name: stg_census_counts
    description: One row per place and pattern of groups in the census counts.
    data_tests:
      - keeps_rows: {arguments: {parent: "source('inputs', 'census_counts')"}}

unit_tests:
  - name: census_counts_keep_only_the_groups_that_the_person_files_identify
    description: Group 41 is not identifiable. On the list of 2016, group 102 is Other Asian, which is 71.
    model: stg_census_counts
    given:
      - {input: ref('input_files'), rows: []}
      - {input: ref('states'), rows: [{state_fips: "04", is_town_state: false}]}
      - {input: ref('settings'), rows: [{group_list: 2016}]}
      - input: ref('stg_groups')
        format: csv
        rows: |
          lmg_code,is_identifiable
          27,true
          41,false
          71,true
      - input: source('inputs', 'census_counts')
        format: csv
        rows: |
          state,county,aianhh,hispanic_group,lmg1,lmg2,voting_age
          4,1,510,,27,41,10
          4,1,,,41,,20
          4,1,,1,102,71,30
    expect:
      format: csv
      rows: |
        area_id,aia_id,lmg_codes,voting_age
        04001,0510,"[1, 3, 27]",10
        04001,,[1],20
        04001,,"[1, 2, 71]",30
