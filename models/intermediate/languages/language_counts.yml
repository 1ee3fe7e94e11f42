models:
  - name: language_counts
    description: "One row per local area and language to smooth: its sampled speakers, and those of an even spread."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: each_area_has_its_own_dispersion_and_a_count_even_of_none
    description: >-
      The state's counts have twice the variance of their areas' mean weights, which are 8 and 32. Language 8 was
      sampled in too few areas.
    model: language_counts
    given:
      - {input: ref('settings'), rows: [{language_method: poisson_gamma}]}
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
