models:
  - name: beta_binomial_domains
    description: "One row per area, group or base, and stage: the rate that its classes expect, and its own sample's."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, stage]}}

unit_tests:
  - name: a_class_rate_weighs_the_class_means_by_the_persons_expected_at_that_stage
    description: >-
      The state's classes expect 150 citizens of 400 adults, 75 of them LEP and 23.4375 of those illiterate. An
      effective size is 1 + (n − 1)/d, and the base borrows d = 3, the mean of 2 and 4. For citizenship the state's own
      variance gives less, 0.25/0.015625 = 16.
    model: beta_binomial_domains
    given:
      - {input: ref('settings'), rows: [{methods: "[beta_binomial]", has_replicates: true}]}
      - input: ref('beta_binomial_samples')
        format: csv
        rows: |
          area_id,estimation_group,stage,class
          01001,1,citizenship,1
          01001,1,lep,1
          01001,1,illiteracy,1
          01003,1,citizenship,2
          01003,1,lep,2
          01003,1,illiteracy,2
      - input: ref('beta_binomial_fits')
        format: csv
        rows: |
          estimation_group,stage,class,mean
          1,citizenship,1,0.25
          1,lep,1,0.25
          1,illiteracy,1,0.5
          1,citizenship,2,0.75
          1,lep,2,0.75
          1,illiteracy,2,0.25
      - input: ref('beta_binomial_members')
        format: csv
        rows: |
          area_level,area_id,lmg_code,local_area_id,estimation_group,voting_age
          state,01,2,01001,1,300
          state,01,2,01003,1,100
          county,01001,1,01001,1,300
          county,01001,2,01001,1,300
          county,01003,2,01003,1,100
      - input: ref('beta_binomial_counts')
        format: csv
        rows: |
          area_level,area_id,lmg_code
          state,01,2
          county,01001,1
          county,01001,2
      - input: ref('domain_rates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,rate_name,rate,variance,sample_size,design_effect
          state,01,2,citizenship,0.5,0.015625,101,2
          state,01,2,lep,0.25,0.001,41,2
          county,01001,2,citizenship,0.5,0.25,13,4
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age,citizens,voting_age_sampled
          county,01001,1,[400],[300],31
    expect:
      format: csv
      rows: |
        area_id,lmg_code,stage,state_fips,class_rate,direct_rate,effective_size
        01,2,citizenship,,0.375,0.5,16
        01,2,lep,,0.5,0.25,21
        01,2,illiteracy,,0.3125,0,0
        01001,1,citizenship,01,0.25,0.75,11
        01001,2,citizenship,01,0.25,0.5,4
        01001,2,lep,01,0.25,0,0
        01001,2,illiteracy,01,0.5,0,0
