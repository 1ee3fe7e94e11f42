version: 2

anchors:
  - &no_files {input: ref('input_files'), rows: []}
  - &one_county_state {input: ref('states'), rows: [{state_fips: "04", is_town_state: false}]}
  - &list_of_2021 {input: ref('determination_cycles'), rows: [{cycle: 2021, last_survey_year: 2019}]}
  - &group_lists {input: ref('language_groups'), rows: [{first_list: 2016}, {first_list: 2021}]}
  - &survey_of_2019
    input: source('inputs', 'survey')
    rows: [{layout: public, year: 2019, span: 5, is_synthetic: false}]
  - &forecast_options {input: "source('inputs', 'options')", rows: [{forecast: true, headline_method: beta_binomial}]}
  - &no_persons {input: "source('inputs', 'persons')", rows: []}
  - &no_place_cvap {input: "source('inputs', 'place_cvap')", rows: []}
  - &no_crosswalk {input: "source('inputs', 'crosswalk')", rows: []}
  - &no_code_books {input: "source('inputs', 'code_books')", rows: []}

unit_tests:
  - name: a_persons_status_is_the_last_of_the_nested_conditions_that_they_meet
    description: >
      A naturalized person is a foreign-born citizen, and one who speaks English "well" is LEP. A schooling code means
      what its own code book says.
    model: stg_persons
    given:
      - *no_files
      - input: ref('hispanic_codes')
        rows: [{code: 1, is_hispanic: false}, {code: 2, is_hispanic: true, hispanic_group: 1}]
      - input: ref('schooling_codes')
        format: csv
        rows: |
          code_book,code,is_below_fifth_grade
          2005,7,false
          2008,7,true
      - input: source('inputs', 'persons')
        format: csv
        rows: |
          age,cit,eng,schl_book,schl,hisp,rac1p
          17,1,4,2008,7,1,2
          18,5,4,2008,7,2,1
          30,3,,2008,7,1,3
          40,4,1,2008,7,1,5
          50,4,2,2005,7,1,6
          60,1,4,2008,7,1,7
    expect:
      format: csv
      rows: |
        age,status,is_foreign_born,speaks_other_language,is_white_or_black,is_american_indian_alone,is_asian_alone
        17,0,false,true,true,false,false
        18,1,true,true,false,false,false
        30,2,false,false,false,true,false
        40,2,true,true,false,true,false
        50,3,true,true,false,false,true
        60,4,false,true,false,false,false

  - name: the_lists_margins_and_percentages_become_errors_and_fractions
    description: A margin is 1.645 standard errors.
    model: stg_list_in_force
    given:
      - *no_files
      - *list_of_2021
      - {input: ref('listed_places'), rows: [{area_level: county, area_id: "06001"}]}
      - input: ref('listed_groups')
        rows:
          - area_level: county
            area_id: "06001"
            citizens_margin: 658
            lep_citizens_margin: 329
            lep_percent: 12.5
            illiteracy_percent: 50
            illiteracy_percent_margin: 41.125
    expect:
      rows: [{citizens_se: 400, lep_citizens_se: 200, lep_share: 0.125, illiteracy_rate: 0.5, illiteracy_rate_se: 0.25}]

  - name: a_listed_county_is_covered_by_its_state_only_if_it_meets_the_share
    description: The state is covered for one group only. The tribal area's code merely begins like the state's.
    model: stg_list_in_force
    given:
      - *no_files
      - *list_of_2021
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

  - name: census_counts_keep_only_the_groups_that_the_person_files_identify
    description: Group 41 is not identifiable. On the list of 2016, group 102 is Other Asian, which is 71.
    model: stg_census_counts
    given:
      - *no_files
      - *one_county_state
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

  - name: kalawao_joins_maui_in_the_crosswalk_and_a_county_must_be_filled_in_both_vintages
    model: stg_crosswalk
    given:
      - *no_files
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

  - name: kalawaos_citizens_and_their_variance_are_added_to_mauis
    model: stg_cvap
    given:
      - *no_files
      - input: source('inputs', 'cvap')
        format: csv
        rows: |
          county_id,category,citizens,citizens_se
          15005,total,80,3
          15009,total,1000,4
          15009,asian,300,
          16005,total,500,6
    expect:
      format: csv
      rows: |
        county_id,category,citizens,citizens_se
        15009,total,1080,5
        15009,asian,300,
        16005,total,500,6

  - name: a_users_rule_set_replaces_the_shipped_one_of_that_name_in_any_case
    model: stg_rule_sets
    given:
      - *no_files
      # The seed must come after the source of the same name, or dbt resolves both to the source.
      - {input: "source('inputs', 'rule_sets')", rows: [{rule_set: New_York}]}
      - {input: ref('rule_sets'), rows: [{rule_set: federal}, {rule_set: new_york}]}
    expect:
      rows: [{rule_set: federal, is_shipped: true}, {rule_set: New_York, is_shipped: false}]

  - name: household_size_is_the_mean_over_weighted_adults_outside_group_quarters
    description: Adults who weigh 20 live in a household of four and one who weighs 60 alone, so the mean is 140/80.
    model: household_sizes
    given:
      - *no_files
      - *one_county_state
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
    expect:
      rows: [{area_id: "04001", household_size: 1.75}]

  - name: a_household_keeps_its_town_or_puma_at_the_largest_codes
    model: household_sizes
    given:
      - *no_files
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
        - {area_id: "5699999-2010", household_size: 2}

  - name: a_forecast_describes_the_newest_five_years_of_its_files
    description: >
      The years 2019 to 2023 have their middle in 2021. A survey that ends in 2019 is behind the list of 2021. A state
      with only some of its PUMAs does not make the files incomplete.
    model: settings
    given:
      - *no_files
      - *list_of_2021
      - *group_lists
      - *survey_of_2019
      - *forecast_options
      - *no_persons
      - *no_place_cvap
      - *no_crosswalk
      - *no_code_books
      - {input: "source('inputs', 'cvap')", rows: [{year: 2022}]}
      - {input: "source('inputs', 'table_cells')", rows: [{year: 2023, span: 5}, {year: 2024, span: 1}]}
      - {input: "source('inputs', 'forecast_states')", rows: [{state: 4}]}
      - {input: "source('inputs', 'completeness')", rows: [{state: 6, finding: partial}]}
      - {input: "source('inputs', 'official_nation')", rows: [{year: 2014, illiteracy_rate: 0.0131}]}
    expect:
      rows:
        - forecast_year: 2023
          forecast_date: 2021
          survey_date: 2017
          group_list: 2021
          language_method: poisson_gamma
          is_forecast: true
          uses_built_in_list: true
          is_incomplete: false
          partial_states: "['06']"
          official_illiteracy_rate: null

  - name: the_built_in_list_is_not_used_for_its_own_survey_years
    model: settings
    given:
      - *no_files
      - *list_of_2021
      - *group_lists
      - *survey_of_2019
      - *forecast_options
      - *no_persons
      - *no_place_cvap
      - *no_crosswalk
      - *no_code_books
      - {input: "source('inputs', 'cvap')", rows: []}
      - {input: "source('inputs', 'table_cells')", rows: []}
      - {input: "source('inputs', 'forecast_states')", rows: [{state: 4}]}
      - {input: "source('inputs', 'completeness')", rows: []}
      - {input: "source('inputs', 'official_nation')", rows: []}
    expect:
      rows: [{forecast_year: 2019, uses_built_in_list: false}]
