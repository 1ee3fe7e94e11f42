models:
  - name: beta_binomial_errors
    description: "One row per area and group or base: the errors that are reported."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: errors_count_departures_and_estimated_counts
    description: >-
      The true number of LEP citizens has mean 16, and a standard deviation of 12 in a to c. The estimate in a is 5
      short, so its error is 13. In b, Appendix A's is greater, but a rate of 11/64 cannot be more than 53/64 out. In c
      the count is the survey's, and the mean square of 400 adds 1,225 to the count's 144, and 25 to the share's. In d
      only citizenship is uncertain, by 16 persons, and it moves the base too: the share's error is 16 × (1/4 − 1/32) /
      512.
    model: beta_binomial_errors
    given:
      - input: ref('beta_binomial_counts')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age,citizens,lep_citizens,base_code,base_citizens
          county,a,1,1024,512,,1,512
          county,b,1,1024,512,,1,512
          county,c,1,1024,512,,1,512
          county,d,1,1024,512,,1,512
          county,a,2,128,64,11,1,512
          county,b,2,128,64,11,1,512
          county,c,2,128,64,16,1,512
          county,d,2,128,64,16,1,512
      - input: ref('beta_binomial_departures')
        format: csv
        rows: |
          area_level,area_id,lmg_code,stage,mean,variance
          county,a,1,citizenship,0.5,0
          county,b,1,citizenship,0.5,0
          county,c,1,citizenship,0.5,0
          county,d,1,citizenship,0.5,0
          county,a,2,citizenship,0.5,0
          county,b,2,citizenship,0.5,0
          county,c,2,citizenship,0.5,0
          county,d,2,citizenship,0.5,0.015625
          county,a,2,lep,0.25,0.03515625
          county,b,2,lep,0.25,0.03515625
          county,c,2,lep,0.25,0.03515625
          county,d,2,lep,0.25,0
      - input: ref('beta_binomial_count_variances')
        format: csv
        rows: |
          area_level,area_id,lmg_code,count_relative_variance,proportion_relative_variance
          county,c,2,3.0625,0.0625
      - input: ref('beta_binomial_mse')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens_se,lep_share_se,lep_rate_se
          county,a,2,1,0.001,0.001
          county,b,2,20,0.5,3
          county,c,2,1,0.001,0.001
          county,d,2,1,0.001,0.125
    expect:
      format: csv
      rows: |
        area_id,voting_age_se,lep_citizens_se,lep_share_se,lep_rate_se
        a,0,13,0.025390625,0.203125
        b,0,20,0.5,0.828125
        c,224,37,0.025390625,0.1875
        d,0,4,0.0068359375,0.125
