models:
  - name: threshold_tests
    description: "One row per rule set, method, area and group: the share, count and illiteracy tests."
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: thresholds_are_strict
    description: >-
      Exactly 5%, exactly 10,000 and exactly the national rate all fail; a group with no LEP citizens has no rate.
    model: threshold_tests
    given:
      - &stg_rule_sets
        input: ref('stg_rule_sets')
        format: csv
        rows: |
          rule_set,share_threshold,count_threshold,share_minimum_count,has_illiteracy_test,tribal_share_threshold,has_state_route
          federal,0.05,10000,0,true,0.05,true
      - {input: ref('national_illiteracy'), rows: [{rate: 0.0131}]}
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - &named_areas
        input: ref('named_areas')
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
      - {input: ref('language_figures'), rows: []}
      - input: ref('combined_estimates')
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
      - *stg_rule_sets
      - {input: ref('national_illiteracy'), rows: [{rate: 0.0131}]}
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - *named_areas
      - {input: ref('language_figures'), rows: []}
      - input: ref('combined_estimates')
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
      - {input: ref('national_illiteracy'), rows: [{rate: 0.0131}]}
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - *named_areas
      - input: ref('stg_rule_sets')
        format: csv
        rows: |
          rule_set,share_threshold,count_threshold,share_minimum_count,has_illiteracy_test,tribal_share_threshold,has_state_route
          new_york,0.02,4000,300,false,0.02,false
      - {input: ref('language_figures'), rows: []}
      - input: ref('combined_estimates')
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

  - name: each_rule_set_applies_its_own_thresholds
    description: >-
      Tribal areas of both kinds have their own share and no floor. A missing share or illiteracy rate passes nothing.
    model: threshold_tests
    given:
      - {input: ref('national_illiteracy'), rows: [{rate: 0.0131}]}
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - *named_areas
      - input: ref('stg_rule_sets')
        format: csv
        rows: |
          rule_set,share_threshold,count_threshold,share_minimum_count,has_illiteracy_test,tribal_share_threshold,has_state_route
          federal,0.05,10000,0,true,0.05,true
          other,0.03,5000,100,true,0.1,true
      - {input: ref('language_figures'), rows: []}
      - input: ref('combined_estimates')
        format: csv
        rows: |
          area_level,area_id,lep_citizens,lep_share,illiteracy_rate
          state,s1,50,0.04,0.1
          county,s1a,6000,,0.1
          county,s1b,200,0.04,
          aia,village,50,0.06,0.1
          anrc,region,50,0.06,0.1
    expect:
      format: csv
      rows: |
        rule_set,area_id,meets_count,meets_share,reaches_share,meets_illiteracy,is_covered_on_own
        federal,s1,false,false,false,true,false
        federal,s1a,false,false,false,true,false
        federal,s1b,false,false,false,false,false
        federal,village,false,true,true,true,true
        federal,region,false,true,true,true,true
        other,s1,false,true,true,true,true
        other,s1a,true,false,false,true,true
        other,s1b,false,true,true,false,false
        other,village,false,false,false,true,false
        other,region,false,false,false,true,false

  - name: each_state_law_has_its_own_edge_and_its_own_places
    description: >-
      Colorado says "at least" and Maryland and Connecticut "more than". A catch-all code never qualifies, and a part of
      a roll-up is not tested.
    model: threshold_tests
    given:
      - {input: ref('national_illiteracy'), rows: [{rate: 0.0131}]}
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - *named_areas
      - {input: ref('combined_estimates'), rows: [{area_level: county, area_id: s1a, lmg_code: 2, lep_citizens: 9000}]}
      - input: ref('stg_rule_sets')
        format: csv
        rows: |
          rule_set,share_threshold,count_threshold,share_minimum_count,has_illiteracy_test,basis,is_inclusive,jurisdictions
          colorado,0.025,2000,0,false,language,true,counties
          maryland,0.02,4000,0,false,language,false,counties
          connecticut,0.02,4000,0,false,language,false,towns
      - input: ref('language_figures')
        format: csv
        rows: |
          area_level,area_id,lmg_code,language_code,lep_citizens,lep_share,is_catch_all,rollup_name
          county,s1a,1001,1001,1999,0.001,false,
          county,s1a,1002,1002,2000,0.001,false,
          county,s1a,1003,1003,4000,0.02,false,
          county,s1a,1004,1004,4001,0.001,false,
          county,s1a,1005,1005,25,0.025,false,
          county,s1a,1006,1006,9000,0.5,true,
          county,s1a,1007,1007,9000,0.5,false,Together
          mcd,s2town,1008,1008,4000,0.02,false,
          mcd,s2town,1009,1009,21,0.021,false,
    expect:
      format: csv
      rows: |
        rule_set,lmg_code,is_covered_on_own,is_near_threshold
        colorado,1001,false,true
        colorado,1002,true,false
        colorado,1003,true,false
        colorado,1004,true,false
        colorado,1005,true,false
        colorado,1006,false,false
        maryland,1001,false,false
        maryland,1002,false,false
        maryland,1003,false,true
        maryland,1004,true,false
        maryland,1005,true,false
        maryland,1006,false,false
        connecticut,1008,false,true
        connecticut,1009,true,false
