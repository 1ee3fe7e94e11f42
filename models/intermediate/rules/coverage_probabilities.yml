models:
  - name: coverage_probabilities
    description: "One row per determination that has any chance: the probability over all routes."
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: probabilities_join_the_three_routes
    description: >-
      s1a: 0.5 × 0.5 on its own, and the state's 0.5 of the other 0.25. s1b: two villages at 0.5 each outweigh their
      corporation's 0.625. s1c: the count test only, which the state does not help.
    model: coverage_probabilities
    given:
      - input: ref('tested_tribal_links')
        format: csv
        rows: |
          tribal_level,tribal_id,area_level,area_id
          aia,one,county,s1b
          aia,two,county,s1b
          anrc,region,county,s1b
      - input: ref('passing_chances')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,count_chance,share_chance,reach_chance,illiteracy_chance
          federal,direct,state,s1,2,0,0.5,0.5,1
          federal,direct,county,s1a,2,0.25,0.5,0.5,0.5
          federal,direct,county,s1c,2,0.5,0,0,0.5
          federal,direct,aia,one,52,0,0.5,0.5,1
          federal,direct,aia,two,52,0,1,1,0.5
          federal,direct,anrc,region,52,0,0.625,0.625,1
    expect:
      format: csv
      rows: |
        area_id,coverage_probability
        s1,0.5
        s1a,0.375
        s1b,0.75
        s1c,0.25
        one,0.5
        two,0.5
        region,0.625

  - name: a_chance_comes_only_from_the_same_rule_set_method_and_group
    description: >-
      s1a: the count test is likelier than the share, and the state adds 0.5 × (0.5 − 0.5 × 0.5). s1b: a floor holds its
      share test to 0.25, and the state adds 0.5 × (0.75 − 0.25). s1c: its own chance and its village's are not
      independent, so the greater stands. The other rows have no state or tribal area to gain by.
    model: coverage_probabilities
    given:
      - input: ref('tested_tribal_links')
        format: csv
        rows: |
          tribal_level,tribal_id,area_level,area_id
          aia,s1village,county,s1c
          anrc,s1village,county,s1d
      - input: ref('passing_chances')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,count_chance,share_chance,reach_chance,illiteracy_chance
          federal,direct,state,s1,2,0,1,1,0.5
          federal,direct,county,s1a,2,0.75,0.25,0.5,0.5
          federal,direct,county,s1b,2,0,0.25,0.75,1
          federal,direct,county,s1c,2,0.25,0,0,1
          federal,direct,aia,s1village,2,0,0.5,0.5,0.75
          other,direct,county,s1a,2,0,0.5,0.5,0.5
          federal,model,county,s1a,2,0,0.5,0.5,0.5
          federal,direct,county,s1a,64,0,0.5,0.5,0.5
          federal,direct,anrc,s2,2,0,1,1,1
          federal,direct,county,s2a,2,0,0.5,0.5,0.5
    expect:
      format: csv
      rows: |
        rule_set,method,area_id,lmg_code,coverage_probability
        federal,direct,s1,2,0.5
        federal,direct,s1a,2,0.5
        federal,direct,s1b,2,0.5
        federal,direct,s1c,2,0.375
        federal,direct,s1village,2,0.375
        other,direct,s1a,2,0.25
        federal,model,s1a,2,0.25
        federal,direct,s1a,64,0.25
        federal,direct,s2,2,1
        federal,direct,s2a,2,0.25
