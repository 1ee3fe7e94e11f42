models:
  - name: language_survey_estimates
    description: "One row per method, area and language: the direct estimates, and the smoothed ones."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_smoothed_language_sums_to_its_state_and_is_no_surer
    description: >-
      The ratios give 42 and 6 of the state's 96, and are doubled. The first area has the state's error of three
      quarters. The second has the relative variance (1 + 72/25)(1 + 9/16) − 1 = (9/4)². Language 8 is not smoothed.
    model: language_survey_estimates
    given:
      - {input: ref('settings'), rows: [{language_method: poisson_gamma}]}
      - input: ref('language_counts')
        format: csv
        rows: |
          area_level,area_id,lmg_code,state_fips,state_total,state_error,expected,base_citizens,sample_size
          puma,01a,7,01,96,0.75,48,512,6
          puma,01b,7,01,96,0.75,48,512,0
      - input: ref('language_ratios')
        format: csv
        rows: |
          area_level,area_id,lmg_code,ratio,ratio_variance,own_weight
          puma,01a,7,0.875,0,0.5
          puma,01b,7,0.125,0.045,0
      - input: ref('language_direct')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens,lep_citizens_se
          state,01,7,96,72
          puma,01a,7,96,72
          puma,01c,8,48,4
    expect:
      format: csv
      rows: |
        method,area_id,lmg_code,model_tier,lep_citizens,lep_citizens_se
        direct,01,7,direct,96,72
        direct,01a,7,direct,96,72
        direct,01c,8,direct,48,4
        poisson_gamma,01,7,direct,96,72
        poisson_gamma,01c,8,direct,48,4
        poisson_gamma,01a,7,poisson_gamma,84,63
        poisson_gamma,01b,7,poisson_gamma,12,27
