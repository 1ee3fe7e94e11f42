version: 2

anchors:
  - &rules
    input: ref('applied_rules')
    format: csv
    rows: |
      rule_set,share_threshold,count_threshold,share_minimum_count,has_illiteracy_test,tribal_share_threshold,has_state_route
      federal,0.05,10000,0,true,0.05,true
  - &national_rate
    input: ref('national_illiteracy')
    rows: [{rate: 0.0131}]
  - &areas
    input: ref('areas')
    format: csv
    rows: |
      area_level,area_id,is_jurisdiction
      state,s1,false
      county,s1a,true
      county,s1b,true
      county,s1c,true
      mcd,s2town,true
      county,s2a,false
      puma,s1p,false
      aia,village,false
      anrc,region,false
  - &nothing_carried
    input: ref('carried_tribal_links')
    rows: []

unit_tests:
  - name: thresholds_are_strict
    description: Exactly 5%, exactly 10,000 and exactly the national rate all fail; a group with no LEP citizens has no rate.
    model: threshold_tests
    given:
      - *rules
      - *national_rate
      - *areas
      - input: ref('estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens,lep_share,illiteracy_rate
          county,s1a,1,500,0.05,0.1
          county,s1a,2,500.01,0.050001,0.1
          county,s1a,3,10000,0.01,0.1
          county,s1a,4,10000.01,0.01,0.1
          county,s1a,5,20000,0.2,0.0131
          county,s1a,6,20000,0.2,0.013101
          county,s1a,7,0,0,
    expect:
      format: csv
      rows: |
        lmg_code,meets_share,reaches_share,meets_count,meets_illiteracy,is_covered_on_own
        1,false,true,false,true,false
        2,true,true,false,true,true
        3,false,false,false,true,false
        4,false,false,true,true,true
        5,true,true,true,false,false
        6,true,true,true,true,true
        7,false,false,false,false,false

  - name: the_count_test_is_for_jurisdictions_only
    description: A PUMA, and a county in a town state, get no determination at all.
    model: threshold_tests
    given:
      - *rules
      - *national_rate
      - *areas
      - input: ref('estimates')
        format: csv
        rows: |
          area_level,area_id,lep_citizens,lep_share,illiteracy_rate
          state,s1,50000,0.04,0.1
          aia,village,50000,0.04,0.1
          anrc,region,50000,0.06,0.1
          mcd,s2town,50000,0.04,0.1
          county,s2a,50000,0.4,0.1
          puma,s1p,50000,0.4,0.1
    expect:
      format: csv
      rows: |
        area_id,meets_count,is_covered_on_own
        s1,false,false
        village,false,false
        region,false,true
        s2town,true,true

  - name: new_yorks_rules_have_a_floor_and_no_illiteracy_test_or_state_route
    model: threshold_tests
    given:
      - *national_rate
      - *areas
      - input: ref('applied_rules')
        format: csv
        rows: |
          rule_set,share_threshold,count_threshold,share_minimum_count,has_illiteracy_test,tribal_share_threshold,has_state_route
          new_york,0.02,4000,300,false,0.02,false
      - input: ref('estimates')
        format: csv
        rows: |
          area_level,area_id,lep_citizens,lep_share,illiteracy_rate
          county,s1a,300,0.021,0
          county,s1b,299,0.3,0
          county,s1c,4001,0.001,0
          aia,village,10,0.021,0
          state,s1,90000,0.3,0.1
    expect:
      format: csv
      rows: |
        area_id,is_covered_on_own
        s1a,true
        s1b,false
        s1c,true
        village,true
        s1,false

  - name: a_covered_state_spares_jurisdictions_below_the_share
    description: One at exactly 5% is covered by the state. Other groups and other states are not.
    model: coverage_routes
    given:
      - *areas
      - *nothing_carried
      - {input: ref('tribal_links'), rows: []}
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,reaches_share,is_covered_on_own
          federal,direct,state,s1,2,true,true
          federal,direct,county,s1a,2,true,false
          federal,direct,county,s1b,2,false,false
          federal,direct,county,s1c,2,false,true
          federal,direct,county,s1a,64,true,false
          federal,direct,mcd,s2town,2,true,false
    expect:
      format: csv
      rows: |
        area_id,lmg_code,is_covered_by_state,is_covered_on_own
        s1,2,false,true
        s1a,2,true,false
        s1b,2,false,false
        s1c,2,false,true
        s1a,64,false,false
        s2town,2,false,false

  - name: a_tribal_area_covers_every_jurisdiction_with_part_of_it
    description: Sampled or not, by either kind of tribal area, and only for the group that qualifies.
    model: coverage_routes
    given:
      - *areas
      - *nothing_carried
      - input: ref('tribal_links')
        format: csv
        rows: |
          tribal_level,tribal_id,area_level,area_id
          aia,village,county,s1a
          aia,village,mcd,s2town
          aia,village,county,s2a
          anrc,region,county,s1b
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered_on_own
          federal,direct,aia,village,27,true
          federal,direct,aia,village,52,false
          federal,direct,anrc,region,52,true
          federal,direct,county,s1a,27,false
          federal,direct,county,s1a,52,false
          federal,direct,county,s1c,27,false
    expect:
      format: csv
      rows: |
        area_id,lmg_code,is_covered_by_tribal_area
        village,27,false
        village,52,false
        region,52,false
        s1a,27,true
        s1a,52,false
        s2town,27,true
        s1b,52,true
        s1c,27,false

  - name: probabilities_join_the_three_routes
    description: >
      s1a: 0.5 × 0.5 on its own, and the state's 0.5 of the other 0.25. s1b: two villages at 0.5 each outweigh their
      corporation's 0.625. s1c: the count test only, which the state does not help.
    model: coverage_probabilities
    given:
      - input: ref('tribal_links')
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
