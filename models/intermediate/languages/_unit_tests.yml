version: 2

unit_tests:
  - name: a_roll_up_is_tested_in_place_of_its_members
    description: Chinese and Mandarin fill their line only together. A group keeps its code.
    model: minorities
    given:
      - {input: ref('input_files'), rows: []}
      - {input: "source('inputs', 'language_rollups')", rows: []}
      - {input: ref('stg_groups'), rows: [{lmg_code: 2, family: hispanic}]}
      - input: ref('language_rollups')
        rows: [{language_code: "1970", rollup_name: Both}, {language_code: "2000", rollup_name: Both}]
      - input: ref('languages')
        format: csv
        rows: |
          language_code,family,table_line,fills_line
          1200,hispanic,5,true
          1970,asian,23,true
          2000,asian,23,true
    expect:
      format: csv
      rows: |
        kind,language_code,lmg_code,tested_code,family,fills_line
        language,1200,-1,-1,hispanic,true
        language,1970,-2,-4,asian,false
        language,2000,-3,-4,asian,false
        rollup,1970+2000,-4,-4,asian,true
        group,,2,2,hispanic,

  - name: each_area_has_its_own_dispersion_and_a_count_even_of_none
    description: >
      The state's counts have twice the variance of their areas' mean weights, which are 8 and 32. Language 8 was
      sampled in too few areas.
    model: language_counts
    given:
      - &smoothing {input: ref('settings'), rows: [{language_method: poisson_gamma}]}
      - {input: ref('forecast_constants'), rows: [{name: fewest_smoothed_areas, value: 2}]}
      - input: ref('domain_profiles')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens,citizens_sampled
          puma,01a,1,512,64
          puma,01a,2,64,64
          puma,01b,1,256,8
          puma,01c,1,256,8
      - input: ref('language_direct')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens,lep_citizens_se,lep_share,sample_size
          state,01,7,128,64,0.125,10
          state,01,8,16,16,0.015625,2
          puma,01a,7,64,32,,8
          puma,01b,7,64,64,,2
          puma,01a,8,16,16,,2
    expect:
      format: csv
      rows: |
        area_id,lmg_code,dispersion,observed,expected,state_total,state_error,sample_size
        01a,7,16,64,64,128,0.5,8
        01b,7,64,64,32,128,0.5,2
        01c,7,64,0,32,128,0.5,0

  - name: a_smoothed_language_sums_to_its_state_and_is_no_surer
    description: >
      The ratios give 42 and 6 of the state's 96, and are doubled. The first area has the state's error of three
      quarters. The second has the relative variance (1 + 72/25)(1 + 9/16) − 1 = (9/4)². Language 8 is not smoothed.
    model: language_survey_estimates
    given:
      - *smoothing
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
