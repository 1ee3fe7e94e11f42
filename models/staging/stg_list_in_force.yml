models:
  - name: stg_list_in_force
    description: One row per place and group in the built-in determinations, in the columns of an official file.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: the_lists_margins_and_percentages_become_errors_and_fractions
    description: A margin is 1.645 standard errors.
    model: stg_list_in_force
    given:
      - {input: ref('input_files'), rows: []}
      - &determination_cycles {input: ref('determination_cycles'), rows: [{cycle: 2021, last_survey_year: 2019}]}
      - {input: ref('listed_places'), rows: [{area_level: county, area_id: "06001", base_citizens: 800}]}
      - input: ref('listed_groups')
        rows:
          - {area_level: county, area_id: "06001", citizens_margin: 658, lep_citizens_margin: 329, lep_citizens: 100,
             illiteracy_percent: 50, illiteracy_percent_margin: 41.125}
    expect:
      rows: [{citizens_se: 400, lep_citizens_se: 200, lep_share: 0.125, illiteracy_rate: 0.5, illiteracy_rate_se: 0.25}]

  - name: a_listed_county_is_covered_by_its_state_only_if_it_meets_the_share
    description: The state is covered for one group only. The tribal area's code merely begins like the state's.
    model: stg_list_in_force
    given:
      - {input: ref('input_files'), rows: []}
      - *determination_cycles
      - input: ref('listed_places')
        format: csv
        rows: |
          area_level,area_id
          state,06
          county,06001
          county,06003
          aia,0600
      - input: ref('listed_groups')
        format: csv
        rows: |
          area_level,area_id,lmg_code,meets_count,meets_share,meets_illiteracy
          state,06,2,false,true,true
          county,06001,2,true,false,true
          county,06003,2,false,true,false
          county,06003,61,false,true,true
          aia,0600,2,false,true,true
    expect:
      format: csv
      rows: |
        area_id,lmg_code,is_covered_on_own,is_covered_by_state
        06,2,true,false
        06001,2,true,false
        06003,2,false,true
        06003,61,true,false
        0600,2,true,false
