models:
  - name: listed_figures
    description: >-
      One row per domain: its figure on the last list, or the bound that its absence sets, on today's denominators.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}

unit_tests:
  - name: a_listed_figure_grows_by_the_best_measure_and_absence_is_a_bound
    description: >-
      Domain 1 grows as its Hispanic citizens, 2 as its persons in B02018, 3 as the Asian citizens and 4 as all
      citizens. The newer table counts. Domain 8 is tribal, with a share of four times the threshold and as many persons as halve
      that in logs. Domain 5 was left out when 5% of its citizens were 400, and 6 when the count of 10,000 was the lower. A
      county of a town state was never on the list.
    model: listed_figures
    given:
      - input: ref('forecast_constants')
        format: csv
        rows: |
          name,value
          steadying_persons,100
          table_dispersion,16
          list_dispersion,8
          most_growth_carried,1.5
          rounding_variance,0
          hispanic_local_spread,0.5
          other_local_spread,1
          usual_language_ratio,0.5
          language_ratio_spread,0.25
          language_mix_spread,1
          coefficient_spread,0.5
          tribal_trend,0
          tribal_selection,200
          tribal_dispersion,3
      - {input: ref('tribal_area_changes'), rows: []}
      - input: ref('settings')
        rows:
          - {forecast_year: 2024, forecast_date: 2022, survey_date: 2020, span: 5, forecasts_every_place: true,
             has_persons: false, methods: "['published_tables']", language_method: published_tables}
      - input: ref('minorities')
        rows:
          - {lmg_code: 2, kind: group, family: hispanic}
          - {lmg_code: 64, kind: group, family: asian}
      - {input: ref('determination_cycles'), rows: [{cycle: 2021, last_survey_year: 2019}]}
      - {input: ref('listed_places'), rows: [{area_level: county, area_id: "01003", asian_citizens: 300}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, first_list: 2016}, {lmg_code: 64, first_list: 2016}, {lmg_code: 27}]}
      - {input: ref('rule_sets'), rows: [{rule_set: federal, count_threshold: 10000, share_threshold: 0.05, tribal_share_threshold: 0.05}]}
      - {input: ref('towns'), rows: []}
      - input: ref('states')
        rows:
          - {state_fips: "01", is_town_state: false}
          - {state_fips: "25", is_town_state: true}
      - input: ref('counties')
        format: csv
        rows: |
          county_id,existed_in_2018
          01007,true
          01009,true
          25001,true
      - input: ref('place_citizens')
        rows: [{area_level: county, area_id: "01007", year: 2019, base_citizens: 8000, hispanic_citizens: 1000}]
      - input: ref('table_measures')
        rows:
          - {table_id: B02018, year: 2024, span: 5, area_level: county, area_id: "01001", measure: group_persons,
             lmg_code: 64, value: 700}
          - {table_id: B02018, year: 2022, span: 5, area_level: county, area_id: "01001", measure: group_persons,
             lmg_code: 64, value: 100}
      - input: ref('stg_official')
        format: csv
        rows: |
          cycle,year,is_complete,is_covered,area_level,area_id,lmg_code,lep_citizens,lep_citizens_se,citizens,population,base_citizens
          2021,2019,false,true,county,01001,2,100,10,400,,1000
          2021,2019,false,true,county,01001,64,100,10,,100,1000
          2021,2019,false,true,county,01003,64,100,10,,,1000
          2021,2019,false,true,county,01005,64,100,10,,,1000
          2021,2019,false,true,aia,2430,27,200,10,,,1000
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,method,area_level,area_id,lmg_code,family,is_rate_controlled,citizens,family_citizens,base_citizens,list_dispersion
          1,direct,county,01001,2,hispanic,true,800,800,1000,1
          2,direct,county,01001,64,asian,false,,,1000,1
          3,direct,county,01003,64,asian,false,,1100,1000,1
          4,direct,county,01005,64,asian,false,,1100,1250,1
          5,direct,county,01007,2,hispanic,true,1500,1500,16000,8
          6,direct,county,01009,2,hispanic,true,1500,1500,900000,8
          7,direct,county,25001,2,hispanic,true,1500,1500,16000,8
          8,direct,aia,2430,27,aian,false,,,1000,1
    expect:
      format: csv
      rows: |
        domain_id,source,basis,figure,sampling_variance,date
        1,official,the group's citizens,200,400,2017
        2,official,the group's persons in B02018,400,1600,2017
        3,official,the citizens of its race,300,900,2017
        4,official,all citizens,125,156.25,2017
        5,bound,the group's citizens,600,4800,2017
        6,bound,other places,20000,160000,2017
        8,official,all citizens,100,325,2017
