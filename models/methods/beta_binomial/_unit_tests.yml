version: 2

anchors:
  - &latin_american_indian
    input: ref('language_groups')
    rows:
      - {estimation_group: 45, is_latin_american_indian: true}
      - {estimation_group: 57, is_latin_american_indian: true}
      - {estimation_group: 46, is_latin_american_indian: false}

unit_tests:
  - name: a_japanese_korean_adult_goes_with_the_larger_group_at_the_first_level_that_decides
    description: >
      Japanese is 14 and Korean 15. In a, Japanese lead with exactly ten. In b they lead with too few, and in c the two
      tie, so the state's Koreans decide. State 2 is tied, so in d the nation's do. Persons in combination do not count.
    model: estimation_groups
    given:
      - *latin_american_indian
      - input: ref('beta_binomial_population')
        format: csv
        rows: |
          state_fips,area_id,pattern,voting_age,origin
          1,a,14,10,census
          1,a,15,9,census
          1,a,15,900,sample_only
          1,a,14+15,1,census
          1,b,14,9,census
          1,b,14+15,500,census
          1,c,14,20,census
          1,c,15,20,census
          1,c,14+15,1,census
          1,e,15,100,census
          2,d,14,30,census
          2,d,15,30,census
          2,d,14+15,1,census
    expect:
      format: csv
      rows: |
        area_id,pattern,estimation_group,decided_by
        a,14,14,only_group
        a,15,15,only_group
        a,14+15,14,jurisdiction
        b,14,14,only_group
        b,14+15,15,state
        c,14,14,only_group
        c,15,15,only_group
        c,14+15,15,state
        e,15,15,only_group
        d,14,14,only_group
        d,15,15,only_group
        d,14+15,15,nation

  - name: the_lowest_code_comes_last
    description: When no group reaches ten in the nation, or the nation is tied.
    model: estimation_groups
    given:
      - *latin_american_indian
      - input: ref('beta_binomial_population')
        format: csv
        rows: |
          state_fips,area_id,pattern,voting_age,origin
          1,a,10,9,census
          1,a,9+10,1,census
          1,a,20,50,census
          1,a,21,50,census
          1,a,20+21,1,census
          1,a,74,70,census
    expect:
      format: csv
      rows: |
        pattern,estimation_group,decided_by
        10,10,only_group
        9+10,9,lowest_code
        20,20,only_group
        21,21,only_group
        20+21,20,lowest_code
        74,74,only_group

  - name: latin_american_indians_come_first_and_hispanic_subgroups_count_apart
    description: >
      Mexican is 1, Cuban 3, Mexican American Indian 45, Navajo 46 and South American Indian 57. The many Mexicans do
      not draw a Cuban Navajo.
    model: estimation_groups
    given:
      - *latin_american_indian
      - input: ref('beta_binomial_population')
        format: csv
        rows: |
          state_fips,area_id,pattern,voting_age,origin
          1,a,1,9000,census
          1,a,3,20,census
          1,a,46,300,census
          1,a,57,12,census
          1,a,1+45,1,census
          1,a,1+45+57,1,census
          1,a,1+46,1,census
          1,a,3+46,1,census
    expect:
      format: csv
      rows: |
        pattern,estimation_group,decided_by
        1,1,only_group
        3,3,only_group
        46,46,only_group
        57,57,only_group
        1+45,45,latin_american_indian
        1+45+57,57,jurisdiction
        1+46,1,jurisdiction
        3+46,46,jurisdiction

  - name: a_jurisdiction_without_covariates_takes_its_states_commonest_class
    model: jurisdiction_classes
    given:
      - input: ref('beta_binomial_proxy_classes')
        format: csv
        rows: |
          family,stage,state_fips,area_id,class
          asian,lep,1,a,7
          asian,lep,1,b,
          asian,lep,2,c,3
          asian,lep,2,d,3
          asian,lep,3,e,
    expect:
      format: csv
      rows: |
        area_id,class,decided_by
        a,7,proxy
        b,7,commonest_in_state
        c,3,proxy
        d,3,proxy
        e,3,commonest_overall

  - name: the_2011_method_rounds_after_summing
    description: >
      All are citizens. In a, 2 of 10 against a class mean of 0.4 with M = 10 gives an LEP rate of 0.3; unsampled b
      gets 0.4. So the state has 3.3 + 4.4 LEP citizens, which is 8 and not 7.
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
