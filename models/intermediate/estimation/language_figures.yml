models:
  - name: language_figures
    description: >-
      One row per method, area and language: the survey's estimates and the forecasts, as the law tests them.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_languages_illiteracy_rate_is_drawn_toward_its_states
    description: >-
      The state's rate is (7.5 + 0.5)/(31 + 1). A spread of 1/2 is worth 4 illiterate persons, and so 16 in all. The
      PUMA's rate is (11.5 + 4)/(15 + 16), with the variance 1/4 × (1/32 + 1/32).
    model: language_figures
    given:
      - &forecast_constants {input: ref('forecast_constants'), rows: [{name: illiteracy_spread, value: 0.5}]}
      - {input: ref('minorities'), rows: [{lmg_code: -1, family: hispanic}]}
      - &named_areas
        input: ref('named_areas')
        format: csv
        rows: |
          area_level,area_id,state_fips
          state,01,01
          state,02,02
          puma,01p,01
          county,01a,01
          county,01b,01
      - {input: ref('allocation_factors'), rows: []}
      - {input: ref('forecast_domains'), rows: []}
      - {input: ref('blended_forecasts'), rows: []}
      - {input: ref('language_survey_estimates'), rows: [{area_level: puma, area_id: 01p, lmg_code: -1}]}
      - input: ref('language_direct')
        format: csv
        rows: |
          area_level,area_id,lmg_code,sample_size,lep_citizens,illiterate_lep_citizens
          state,01,-1,31,620,150
          puma,01p,-1,15,150,115
    expect: {rows: [{rate_weight: 31, illiteracy_rate: 0.5, illiteracy_rate_se: 0.125}]}

  - name: a_languages_forecast_is_at_most_all_citizens_and_is_zero_only_by_a_table
    model: language_figures
    given:
      - *forecast_constants
      - {input: ref('minorities'), rows: [{lmg_code: -1, family: hispanic}]}
      - *named_areas
      - input: ref('allocation_factors')
        rows:
          - {puma_id: 01p, county_id: 01a, family: hispanic, fraction: 0.25}
          - {puma_id: 01p, county_id: 01a, family: total, fraction: 0.5}
      - {input: ref('language_survey_estimates'), rows: []}
      - {input: ref('language_direct'), rows: [{area_level: puma, area_id: 01p, lmg_code: -1, sample_size: 15}]}
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,area_level,area_id,lmg_code,kind,base_citizens
          1,county,01a,-1,language,64
          2,county,01b,-1,language,64
          3,state,02,-1,language,64
      - input: ref('blended_forecasts')
        format: csv
        rows: |
          domain_id,lep_citizens,variance,table_weight,table_basis,pums_weight,pums_basis
          1,80,256,0.5,table,0.5,person files
          2,0,16,1,table,0,person files
          3,0,16,0,,1,person files
    expect:
      format: csv
      rows: |
        area_id,sample_size,lep_citizens,lep_citizens_se,lep_share,lep_share_se,basis
        01a,4,64,16,1,0.25,table; person files
        01b,0,0,4,0,0.0625,table
