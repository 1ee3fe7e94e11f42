models:
  - name: heterogeneity_summary
    description: "Wachter and Freedman (2000), Table 1: one row per rate, over all groups and states."
    data_tests:
      - unique_key: {arguments: {columns: [rate_name, is_post_stratified]}}
    columns:
      - {name: rate_name, data_type: varchar, description: "{{ doc('rate_name') }}"}
      - {name: is_post_stratified, data_type: boolean, description: Whether strata are split by age and sex.}
      - {name: strata, data_type: integer, description: Rows of `heterogeneity` behind it.}
      - {name: h_squared, data_type: double, description: Their mean Ĥ².}
      - {name: local_h, data_type: double, description: Its root.}
      - name: local_h_se
        data_type: double
        description: The standard error of that, from the census divisions. Null where one holds half the strata.
      - {name: state_h, data_type: double, description: The root mean Ĥ² between states.}
      - {name: median_max_fraction, data_type: double, description: The median max-fraction.}
      - {name: mean_rate, data_type: double, description: The mean of the strata's rates.}
      - {name: spread_across_strata, data_type: double, description: Their standard deviation.}
      - {name: low_sampling_error, data_type: double, description: "{{ doc('low_sampling_error') }}"}
      - {name: high_sampling_error, data_type: double, description: The same if areas were.}

unit_tests:
  - name: heterogeneity_is_averaged_before_its_root_and_its_error_comes_from_the_divisions
    description: >-
      Four divisions weigh 1/4 each, so a is 1/8. Their Ĥ² are 3/64, -1/64, -1/64 and -1/64 from the mean of 1/16, whose
      variance is then (1/8 × 12/64²) / (1 + 4/8) = 1/64². Its root of 1/4 has the error (1/64) / (2 × 1/4). The
      post-strata have half their weight in one division, and so no error.
    model: heterogeneity_summary
    given:
      - input: ref('states')
        format: csv
        rows: |
          state_fips,census_division
          01,1
          02,2
          03,3
          04,4
      - input: ref('heterogeneity')
        format: csv
        rows: |
          scope,territory,rate_name,post_stratum,h_squared,max_fraction,mean_rate,low_sampling_error,high_sampling_error
          local,01,lep,all,0.109375,1,0.1875,0.125,0.25
          local,02,lep,all,0.046875,0.5,0.1875,0,0
          local,03,lep,all,0.046875,0.25,0.5625,0,0
          local,04,lep,all,0.046875,0.25,0.5625,0,0
          between_states,00,lep,all,0.015625,1,0.5,1,1
          local,01,lep,young,0.625,1,0.5,0,0
          local,02,lep,young,-0.125,0,0.5,0,0
          local,01,illiteracy,all,-0.25,0,0.5,0,0
          between_states,00,illiteracy,all,-0.25,0,0.5,0,0
    expect:
      rows:
        - {rate_name: lep, is_post_stratified: false, strata: 4, local_h: 0.25, local_h_se: 0.03125, state_h: 0.125,
           median_max_fraction: 0.375, mean_rate: 0.375, spread_across_strata: 0.1875, low_sampling_error: 0.0625,
           high_sampling_error: 0.125}
        - {rate_name: lep, is_post_stratified: true, strata: 2, local_h: 0.5, local_h_se: null, state_h: null,
           median_max_fraction: 0.5, mean_rate: 0.5, spread_across_strata: 0, low_sampling_error: 0,
           high_sampling_error: 0}
        - {rate_name: illiteracy, is_post_stratified: false, strata: 1, local_h: 0, local_h_se: null, state_h: 0,
           median_max_fraction: 0, mean_rate: 0.5, spread_across_strata: 0, low_sampling_error: 0,
           high_sampling_error: 0}
