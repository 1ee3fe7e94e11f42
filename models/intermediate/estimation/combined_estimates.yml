models:
  - name: combined_estimates
    description: "One row per method, area and group: a forecast where there is one, or else the survey's estimate."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_forecast_replaces_the_surveys_estimate_and_only_a_hairs_excess_is_trimmed
    description: >-
      County 01a has a quarter of its PUMA's 15 sampled persons, which rounds to 4. The excess of 01b is too large to be
      rounding. State 02 has only some of its PUMAs, and the run did not ask for the direct method.
    model: combined_estimates
    given:
      - input: ref('named_areas')
        format: csv
        rows: |
          area_level,area_id,state_fips
          state,01,01
          state,02,02
          puma,01p,01
          county,01a,01
          county,01b,01
      - input: ref('allocation_factors')
        rows:
          - {puma_id: 01p, county_id: 01a, family: hispanic, fraction: 0.25}
          - {puma_id: 01p, county_id: 01a, family: total, fraction: 0.5}
      - {input: ref('settings'), rows: [{methods: "['model']", partial_states: "['02']"}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, family: hispanic}]}
      - {input: ref('direct_estimates'), rows: [{area_level: puma, area_id: 01p, lmg_code: 2, sample_size: 15}]}
      - input: ref('survey_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,base_citizens,lep_citizens,illiterate_lep_citizens,lep_citizens_se
          model,puma,01p,2,800,100,25,0
          model,state,01,2,800,100,25,5
          model,state,02,2,800,100,25,5
          direct,puma,01p,2,800,100,25,5
      - input: ref('place_forecasts')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,base_citizens,voting_age,citizens,lep_citizens,illiterate_lep_citizens
          model,state,01,2,800,500,400,200,0
          model,county,01a,2,200,200,100,100.0000001,50
          model,county,01b,2,200,200,100,150,75
    expect:
      format: csv
      rows: |
        method,area_id,is_forecast,sample_size,lep_citizens,lep_share,illiteracy_rate,has_zero_variance
        model,01p,false,15,100,0.125,0.25,true
        model,01,true,0,200,0.25,0,false
        model,01a,true,4,100,0.5,0.5,false
        model,01b,true,0,150,0.75,0.5,false
