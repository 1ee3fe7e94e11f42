models:
  - name: beta_binomial_groups
    description: The rows that `estimation_groups` publishes.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, pattern]}}
    columns:
      - {name: pattern, description: "{{ doc('joyce_pattern') }}"}
      - {name: voting_age, description: "{{ doc('joyce_census_count') }}"}
      - {name: estimation_group, description: "{{ doc('joyce_assigned_group') }}"}

unit_tests:
  - name: a_japanese_korean_adult_goes_with_the_larger_group_at_the_first_level_that_decides
    description: >-
      Japanese is 14 and Korean 15. In a, Japanese lead with exactly ten. In b they lead with too few, and in c the two
      tie, so the state's Koreans decide. State 2 is tied, so in d the nation's do. Persons in combination do not count.
    model: beta_binomial_groups
    given:
      - &language_groups
        input: ref('language_groups')
        rows:
          - {estimation_group: 45, is_latin_american_indian: true}
          - {estimation_group: 57, is_latin_american_indian: true}
          - {estimation_group: 46, is_latin_american_indian: false}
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
    model: beta_binomial_groups
    given:
      - *language_groups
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
    description: >-
      Mexican is 1, Cuban 3, Mexican American Indian 45, Navajo 46 and South American Indian 57. The many Mexicans do
      not draw a Cuban Navajo.
    model: beta_binomial_groups
    given:
      - *language_groups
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
