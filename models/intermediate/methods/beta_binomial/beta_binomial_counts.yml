models:
  - name: beta_binomial_counts
    description: "One row per area and group or base: the rounded empirical Bayes counts."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: citizens, description: "{{ doc('joyce_citizens') }}"}
      - {name: lep_citizens, description: "{{ doc('joyce_lep_citizens') }}"}
      - {name: illiterate_lep_citizens, description: "{{ doc('joyce_illiterate') }}"}

unit_tests:
  - name: the_2011_method_rounds_after_summing
    description: >-
      All are citizens. In a, 2 of 10 against a class mean of 0.4 with M = 10 gives an LEP rate of 0.3; unsampled b gets
      0.4. So the state has 3.3 + 4.4 LEP citizens, which is 8 and not 7.
    model: beta_binomial_counts
    given:
      - input: ref('beta_binomial_fits')
        format: csv
        rows: |
          estimation_group,stage,class,mean,concentration
          1,citizenship,1,1,10
          1,lep,1,0.4,10
          1,illiteracy,1,0.5,10
      - input: ref('beta_binomial_samples')
        format: csv
        rows: |
          area_id,estimation_group,stage,class,successes,trials
          a,1,citizenship,1,10,10
          a,1,lep,1,2,10
          a,1,illiteracy,1,1,2
          b,1,citizenship,1,0,0
          b,1,lep,1,0,0
          b,1,illiteracy,1,0,0
      - input: ref('beta_binomial_members')
        format: csv
        rows: |
          area_level,area_id,lmg_code,local_area_id,estimation_group,voting_age
          county,a,1,a,1,11
          county,b,1,b,1,11
          state,s,1,a,1,11
          state,s,1,b,1,11
    expect:
      format: csv
      rows: |
        area_id,lep_citizens,illiterate_lep_citizens
        a,3,2
        b,4,2
        s,8,4
