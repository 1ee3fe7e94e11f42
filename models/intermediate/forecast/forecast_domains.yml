models:
  - name: forecast_domains
    description: One row per method, place and minority to forecast, with its denominators and its allocated figures.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: every_place_has_a_hispanic_row_and_other_groups_need_someone
    description: >-
      The town with no table takes its county's Koreans only if it has fifty Asian citizens. The next list is as
      uncertain as the last where that has a margin, and has no figure for a language.
    model: forecast_domains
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
          fewest_town_citizens,50
      - input: ref('settings')
        rows:
          - {forecast_year: 2024, forecast_date: 2022, survey_date: 2020, span: 5, forecasts_every_place: true,
             has_persons: false, methods: "['published_tables']", language_method: published_tables}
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
      - input: ref('stg_official')
        rows: [{area_level: county, area_id: "25003", lmg_code: 64, lep_citizens: 9, lep_citizens_se: 6}]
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
