models:
  - name: language_table_figures
    description: "One row per place and language of which a table speaks: its LEP citizens."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_language_takes_its_states_ratio_to_its_line_and_spanish_stands
    description: >-
      The state has 100 Polish and 300 Russian LEP citizens for 800 on their line, so Polish is an eighth of a place's
      line. Korean fills its line, and takes its group's ratio. Of Spanish, B16008 comes before C16001.
    model: language_table_figures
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
