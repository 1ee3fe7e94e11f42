models:
  - name: beta_binomial_count_variances
    description: "One row per area and group or base whose voting-age count is the survey's: its relative variance."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: only_the_surveys_part_of_a_count_has_sampling_error
    description: >-
      Each group's survey count of 100 has a replicate variance of 100. In a the base moves in step, so the proportion
      is certain. The census gives all of b, and all but a quarter of s.
    model: beta_binomial_count_variances
    given:
      - {input: ref('settings'), rows: [{has_replicates: true}]}
      - input: ref('beta_binomial_members')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age,from_survey
          county,a,2,100,100
          county,b,2,100,0
          state,s,2,75,0
          state,s,2,25,25
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age
          county,a,1,"[1000, 1200, 1400]"
          county,a,2,"[100, 120, 140]"
          county,b,1,"[1000, 1000, 1000]"
          county,b,2,"[100, 120, 140]"
          state,s,1,"[1000, 1000, 1000]"
          state,s,2,"[100, 120, 140]"
    expect:
      format: csv
      rows: |
        area_id,count_relative_variance,proportion_relative_variance
        a,0.01,0
        s,0.0025,0.0025

  - name: a_group_is_part_of_its_base_without_replicate_weights
    description: >-
      The group is half of its base, and each half has a variance of 100. The proportion's is (100 + 100) / 4 on the
      count's scale, however the stand-in replicates happen to line up.
    model: beta_binomial_count_variances
    given:
      - {input: ref('settings'), rows: [{has_replicates: false}]}
      - input: ref('beta_binomial_members')
        rows: [{area_level: county, area_id: a, lmg_code: 2, voting_age: 100, from_survey: 100}]
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age
          county,a,1,"[200, 140, 180]"
          county,a,2,"[100, 120, 140]"
    expect: {rows: [{count_relative_variance: 0.01, proportion_relative_variance: 0.005}]}
