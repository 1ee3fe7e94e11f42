version: 2

unit_tests:
  - name: a_table_meets_the_citizens_and_the_list_of_its_own_years
    description: >
      The Hispanic citizens double, with 100 added to both sides, so the older count is to be doubled. Only the table
      of the complete list's own years teaches. B02018 takes B16005D where the place has it.
    model: table_indicators
    given:
      - &constants
        input: ref('forecast_constants')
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
          fewest_town_citizens,50
      - &settings
        input: ref('settings')
        rows:
          - forecast_year: 2024
            forecast_date: 2022
            survey_date: 2020
            span: 5
            forecasts_every_place: true
            has_persons: false
            methods: "['published_tables']"
            language_method: published_tables
      - &groups
        input: ref('minorities')
        rows: [{lmg_code: 2, kind: group, family: hispanic}, {lmg_code: 64, kind: group, family: asian}]
      - input: ref('table_ratios')
        rows:
          - {indicator: spanish_lep_citizens, lmg_code: 2}
          - {indicator: group_persons, lmg_code: 64}
          - {indicator: group_lep_persons, lmg_code: 64}
      - input: ref('table_measures')
        format: csv
        rows: |
          table_id,year,span,area_level,area_id,measure,lmg_code,value
          B16008,2019,5,county,01001,spanish_lep_citizens,2,100
          B16008,2024,5,county,01001,spanish_lep_citizens,2,225
          B02018,2024,5,county,01001,group_persons,64,40
          B16005D,2024,5,county,01001,lep_persons,,30
          B16005D,2024,5,county,01001,proficient_persons,,70
          B02018,2024,5,county,01003,group_persons,64,0
      - input: ref('place_citizens')
        format: csv
        rows: |
          area_level,area_id,year,base_citizens,hispanic_citizens
          county,01001,2019,5000,400
          county,01001,2024,6000,900
      - input: ref('forecast_places')
        format: csv
        rows: |
          area_level,area_id,base_citizens,hispanic_citizens
          county,01001,6000,900
          county,01003,700,
      - input: ref('stg_official')
        rows: [{year: 2019, is_complete: true, area_level: county, area_id: "01001", lmg_code: 2, lep_citizens: 120}]
    expect:
      format: csv
      rows: |
        indicator,basis,base_citizens,asian_persons,growth,age,state_rate,official_lep_citizens,teaches
        spanish_lep_citizens,B16008 of 2015-2019,5000,100,2,5,0.25,120,true
        spanish_lep_citizens,B16008 of 2020-2024,6000,100,1,0,0.25,,false
        group_lep_persons,B02018 and B16005D of 2020-2024,6000,100,1,0,,,false
        group_persons,B02018 of 2020-2024,700,,1,0,,,false

  - name: a_language_takes_its_states_ratio_to_its_line_and_spanish_stands
    description: >
      The state has 100 Polish and 300 Russian LEP citizens for 800 on their line, so Polish is an eighth of a place's
      line. Korean fills its line, and takes its group's ratio. Of Spanish, B16008 comes before C16001.
    model: language_table_figures
    given:
      - *constants
      - *settings
      - input: ref('minorities')
        format: csv
        rows: |
          lmg_code,kind,table_line,fills_line
          1,language,5,true
          2,language,14,false
          3,language,14,false
          4,language,20,true
      - input: ref('table_lines')
        format: csv
        rows: |
          table_id,line,measure,lmg_code
          C16001,5,lep_speakers,2
          C16001,14,slavic_lep_speakers,
          C16001,20,lep_speakers,64
      - {input: ref('table_ratios'), rows: [{indicator: lep_speakers, lmg_code: 64, ratio: 0.75, spread: 0.5}]}
      - input: ref('sampled_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,lep_citizens,lep_citizens_se
          direct,state,01,2,100,50
          direct,state,01,3,300,0
      - input: ref('table_measures')
        format: csv
        rows: |
          table_id,year,span,area_level,area_id,measure,lmg_code,value,variance,usual_dispersion
          C16001,2024,5,state,01,slavic_lep_speakers,,800,6400,1
          C16001,2024,5,county,01001,slavic_lep_speakers,,0,16,8
          C16001,2024,5,county,02013,slavic_lep_speakers,,80,16,8
          C16001,2024,5,county,02013,lep_speakers,64,40,1600,8
          C16001,2024,5,county,02013,lep_speakers,2,900,1,8
          B16008,2024,5,county,02013,spanish_lep_citizens,2,300,3600,8
          B16008,2019,5,county,02013,spanish_lep_citizens,2,999,3600,8
    expect:
      format: csv
      rows: |
        area_id,lmg_code,figure,sampling_variance,relative_variance,replaces
        01,2,100,100,0.875,
        01,3,300,900,0.125,
        01001,2,0,1,0.875,
        01001,3,0,9,0.125,
        02013,4,30,900,0.5,
        02013,1,300,3600,0,pums

  - name: every_place_has_a_hispanic_row_and_other_groups_need_someone
    description: >
      The town with no table takes its county's Koreans only if it has fifty Asian citizens. The next list is as
      uncertain as the last where that has a margin, and has no figure for a language.
    model: forecast_domains
    given:
      - *constants
      - *settings
      - input: ref('minorities')
        format: csv
        rows: |
          lmg_code,kind,family
          2,group,hispanic
          64,group,asian
          -1,language,total
      - {input: ref('allocated_estimates'), rows: []}
      - {input: ref('sampled_estimates'), rows: []}
      - {input: ref('county_bases'), rows: []}
      - {input: ref('language_table_figures'), rows: [{area_level: county, area_id: "25001", lmg_code: -1, figure: 5}]}
      - {input: ref('stg_official'), rows: [{area_level: county, area_id: "25003", lmg_code: 64, lep_citizens: 9, lep_citizens_se: 6}]}
      - input: ref('table_figures')
        format: csv
        rows: |
          purpose,area_level,area_id,lmg_code,figure
          forecast,county,25001,2,0
          forecast,county,25001,64,80
          forecast,county,25005,64,0
          held_out,county,25005,64,70
      - input: ref('town_pieces')
        format: csv
        rows: |
          area_id,county_id,family,citizens
          2500001,25001,hispanic,0
          2500001,25001,asian,49
          2500002,25001,asian,50
      - input: ref('forecast_places')
        format: csv
        rows: |
          area_level,area_id,base_citizens,is_chosen
          county,25001,900,true
          county,25003,900,false
          county,25005,900,true
          mcd,2500001,400,true
          mcd,2500002,500,true
    expect:
      format: csv
      rows: |
        domain_id,area_id,lmg_code,is_chosen,list_dispersion
        1,25001,-1,true,0
        2,25001,2,true,8
        3,25001,64,true,8
        4,25003,64,false,4
        5,2500001,2,true,8
        6,2500002,64,true,8

  - name: a_listed_figure_grows_by_the_best_measure_and_absence_is_a_bound
    description: >
      Domain 1 grows as its Hispanic citizens, 2 as its persons in B02018, 3 as the Asian citizens and 4 as all
      citizens. Domain 5 was left out when 5% of its citizens were 400, and 6 when the count of 10,000 was the lower.
      A county of a town state was never on the list.
    model: listed_figures
    given:
      - *constants
      - *settings
      - *groups
      - {input: ref('determination_cycles'), rows: [{cycle: 2021, last_survey_year: 2019}]}
      - {input: ref('listed_places'), rows: [{area_level: county, area_id: "01003", asian_citizens: 300}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, first_list: 2016}, {lmg_code: 64, first_list: 2016}]}
      - &federal {input: ref('rule_sets'), rows: [{rule_set: federal, count_threshold: 10000, share_threshold: 0.05}]}
      - {input: ref('towns'), rows: []}
      - {input: ref('states'), rows: [{state_fips: "01", is_town_state: false}, {state_fips: "25", is_town_state: true}]}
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
        rows: [{table_id: B02018, year: 2024, span: 5, area_level: county, area_id: "01001", measure: group_persons, lmg_code: 64, value: 700}]
      - input: ref('stg_official')
        format: csv
        rows: |
          cycle,year,is_complete,is_covered,area_level,area_id,lmg_code,lep_citizens,lep_citizens_se,citizens,population,base_citizens
          2021,2019,false,true,county,01001,2,100,10,400,,1000
          2021,2019,false,true,county,01001,64,100,10,,100,1000
          2021,2019,false,true,county,01003,64,100,10,,,1000
          2021,2019,false,true,county,01005,64,100,10,,,1000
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

  - name: the_person_files_give_a_figure_even_where_they_found_no_one
    model: own_figures
    given:
      - *constants
      - *settings
      - {input: ref('listed_figures'), rows: []}
      - {input: ref('language_table_figures'), rows: []}
      - input: ref('table_figures')
        rows: [{purpose: forecast, area_level: county, area_id: a, lmg_code: 2, figure: 70, holds_list: true}]
      - input: ref('sampled_estimates')
        rows: [{method: direct, area_level: state, area_id: s, lmg_code: 2, lep_citizens: 50, base_citizens: 512, lep_share_se: 0.125}]
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,method,area_level,area_id,lmg_code,allocated_lep_citizens,sampling_variance,allocation_variance,is_rate_controlled,date,base_citizens,squared_fractions
          1,direct,county,a,2,64,900,1024,true,2022,,1
          2,direct,county,b,2,0,0,0,false,2022,,0.25
          3,direct,state,s,2,,,,true,2022,1024,
    expect:
      format: csv
      rows: |
        domain_id,source,figure,sampling_variance,relative_variance,date,shows_trend,replaces
        1,table,70,,,,,official
        1,pums,64,900,0.25,2020,false,
        2,pums,0,64,0.75,2022,true,
        3,pums,100,16384,0,2020,true,

  - name: a_town_where_a_group_is_concentrated_keeps_its_figure_and_the_others_share_the_rest
    description: >
      The county has 4,096 and the listed town 3,072 of them, which leaves 1,024. The other towns have half the Asian
      citizens, and so 2,048 at the county's rate. The two are equally precise, so the towns share 1,536.
    model: town_figures
    given:
      - *constants
      - input: ref('own_figures')
        format: csv
        rows: |
          domain_id,source,basis,figure,sampling_variance,relative_variance
          1,table,B02018,4096,0,0.25
          1,pums,person files,9000,0,4
          2,official,all citizens,3072,0,0
          3,bound,all citizens,9000,0,0
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,method,area_id,lmg_code,family
          1,direct,25017,58,asian
          2,direct,2500001,58,asian
          3,direct,2500002,58,asian
          4,direct,2500003,58,asian
      - input: ref('town_pieces')
        format: csv
        rows: |
          area_id,piece_id,county_id,family,county_part,town_part
          2500001,25017,25017,asian,0.5,1
          2500002,25017,25017,asian,0.375,1
          2500003,25017,25017,asian,0.125,1
    expect:
      format: csv
      rows: |
        domain_id,figure,basis
        3,1152,"the county's rate, from B02018"
        4,384,"the county's rate, from B02018"

  - name: illiteracy_is_gathered_from_the_list_the_sample_and_the_group
    description: >
      Hispanic citizens have the mean rate of their listed places, Koreans their shipped rate, and Navajo that of all
      listed groups. County c has an official rate that was rounded to below the nation's.
    model: illiteracy_evidence
    given:
      - {input: ref('national_illiteracy'), rows: [{rate: 0.1249}]}
      - input: ref('group_illiteracy_rates')
        rows: [{lmg_code: 2, illiteracy_rate: 0.9}, {lmg_code: 64, illiteracy_rate: 0.0625}]
      - input: ref('sampled_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,lep_citizens,lep_citizens_se,illiterate_lep_citizens,illiteracy_rate_se
          direct,state,s,2,64,16,16,0.25
      - input: ref('stg_official')
        format: csv
        rows: |
          year,area_level,area_id,lmg_code,is_covered,meets_illiteracy,lep_citizens,illiteracy_rate,illiteracy_rate_se
          2019,county,a,2,false,false,30,0,0.25
          2019,county,b,2,true,true,10,1,0.125
          2019,county,c,2,true,true,0,0.12,0.125
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,kind,method,area_level,area_id,lmg_code,date,allocated_lep_citizens,sampling_variance,allocated_illiteracy_rate,allocated_illiteracy_rate_se
          1,group,direct,county,a,2,2022,16,32,0.5,0.125
          2,group,direct,county,c,2,2022,,,,
          3,group,direct,county,a,64,2022,,,,
          4,group,direct,county,a,27,2022,,,,
          5,group,direct,state,s,2,2022,,,,
          6,language,direct,county,a,-1,2022,,,,
    expect:
      format: csv
      rows: |
        domain_id,sampled_lep_citizens,sampled_rate,sampled_variance,sampled_persons,official_rate,official_variance,age,is_covered,usual_rate
        1,16,0.5,0.015625,8,0,0.0625,5,false,0.25
        2,,,,,0.125,0.015625,5,true,0.25
        3,,,,,0,,,false,0.0625
        4,,,,,0,,,false,0.25
        5,0,0.25,0.0625,16,0,,,false,0.25

  - name: a_forecast_fits_within_its_citizens_and_its_control_adds_error
    description: The tribal area's rounded figure is under 5%, yet the Bureau found it above.
    model: place_forecasts
    given:
      - *federal
      - {input: ref('stg_official'), rows: [{area_level: aia, area_id: t, lmg_code: 27, meets_share: true}]}
      - input: ref('forecast_illiteracy')
        rows: [{domain_id: 1, illiteracy_rate: 0.25}, {domain_id: 2, illiteracy_rate: 0.25}, {domain_id: 3, illiteracy_rate: 0.25}]
      - input: ref('blended_forecasts')
        format: csv
        rows: |
          domain_id,lep_citizens,variance,table_weight,table_basis,official_basis,was_left_out
          1,64,576,0,,all citizens,false
          2,900,49,1,B16008,,true
          3,500,4,0,,all citizens,false
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,kind,area_level,area_id,lmg_code,is_rate_controlled,citizens,base_citizens,control_relative_variance
          1,group,county,a,2,true,200,1000,0.25
          2,group,county,b,2,true,200,800,0.25
          3,group,aia,t,27,false,,10000,0
    expect:
      format: csv
      rows: |
        area_id,model_tier,anchor,lep_citizens,lep_citizens_se,citizens,illiterate_lep_citizens
        a,official_list,estimate,64,40,200,16
        b,published_tables,absence,800,7,800,200
        t,official_list,estimate,501,2,,125.25

  - name: a_list_is_scored_by_its_hits_and_false_alarms
    description: >
      The tables find a and b, of which b is new, raise a false alarm in d, and say nothing of c. The list before had a.
    model: forecast_scores
    given:
      - *federal
      - {input: ref('language_groups'), rows: [{lmg_code: 2, family: hispanic}]}
      - {input: ref('states'), rows: [{state_fips: "01", is_town_state: false}]}
      - {input: ref('stg_list_in_force'), rows: []}
      - {input: ref('earlier_list'), rows: [{year: 2014, area_level: county, area_id: 01a, lmg_code: 2, lep_citizens: 32}]}
      - input: ref('stg_official')
        format: csv
        rows: |
          year,area_level,area_id,lmg_code,base_citizens,lep_citizens,is_covered
          2019,county,01a,2,1000,64,true
          2019,county,01b,2,1000000,16000,true
          2019,county,01c,2,1000,64,true
          2019,county,01d,2,1000,40,false
          2019,county,01e,2,1000,40,false
      - input: ref('table_figures')
        format: csv
        rows: |
          purpose,area_level,area_id,lmg_code,figure,sampling_variance,relative_variance
          held_out,county,01a,2,80,100,0
          held_out,county,01b,2,12000,100,0
          held_out,county,01d,2,51,100,0
          held_out,county,01e,2,50,100,0
          forecast,county,01c,2,64,100,0
    expect:
      format: csv
      rows: |
        contender,cycle,listed,hits,false_alarms,f1,newly_covered,newly_covered_hits,median_error,interval_coverage
        learnt_tables,2021,3,2,1,0.6666666666666666,2,1,0.25,0.5
        list_before,2021,3,1,0,0.5,2,0,0.5,
