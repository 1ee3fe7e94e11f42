models:
  - name: table_indicators
    description: >-
      One row per place, group, table and period: its count, what the covariates need, and the list's figure then.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, indicator, basis]}}

unit_tests:
  - name: a_table_meets_the_citizens_and_the_list_of_its_own_years
    description: >-
      The Hispanic citizens double, with 100 added to both sides, so the older count is to be doubled. Only the table of
      the complete list's own years teaches. B02018 takes B16005D where the place has it.
    model: table_indicators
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
        rows:
          - {lmg_code: 2, kind: group, family: hispanic}
          - {lmg_code: 64, kind: group, family: asian}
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
