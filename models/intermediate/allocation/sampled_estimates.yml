models:
  - name: sampled_estimates
    description: >-
      One row per method, minority and PUMA or whole state: the person files' estimates, as a forecast takes them.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_model_without_errors_takes_the_direct_ones_into_a_forecast
    description: State 02 has only some of its PUMAs, and so is left out, as is the tribal area.
    model: sampled_estimates
    given:
      - {input: ref('settings'), rows: [{partial_states: "['02']"}]}
      - {input: ref('minorities'), rows: [{lmg_code: 2, kind: group}, {lmg_code: -1, kind: language}]}
      - input: ref('language_survey_estimates')
        rows: [{method: poisson_gamma, area_level: puma, area_id: 01a, lmg_code: -1, lep_citizens_se: 7}]
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens_se
          puma,01a,2,10
          state,01,2,20
      - input: ref('survey_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,lep_citizens_se
          model,puma,01a,2,
          model,puma,02a,2,
          model,state,01,2,5
          model,state,02,2,5
          model,aia,2430,2,5
    expect:
      format: csv
      rows: |
        method,area_id,kind,lep_citizens_se
        model,01a,group,10
        model,02a,group,0
        model,01,group,5
        poisson_gamma,01a,language,7
