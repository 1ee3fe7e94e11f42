models:
  - name: verdicts
    description: >-
      One row per row of `determinations` and of `language_determinations`: how sure it is, which test decides it and by
      how much, and what its figures rest on.
    data_tests:
      - unique_key:
          name: verdicts_has_a_unique_key
          arguments: {columns: [rule_set, method, area_level, area_id, "coalesce(language_code, lmg_code::varchar)"]}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "The group, or null under a rule set that goes by language."}
      - {name: language_code, data_type: varchar, description: "The language, or null under a rule set that goes by group."}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: minority_name, data_type: varchar, description: The name of the group or language.}
      - {name: is_headline, data_type: boolean, description: Whether the method is the run's main one.}
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: expectation, data_type: varchar, description: "{{ doc('expectation') }}"}
      - {name: deciding_test, data_type: varchar, description: "{{ doc('deciding_test') }}"}
      - {name: threshold, data_type: double, description: "{{ doc('threshold') }}"}
      - {name: gap, data_type: double, description: "{{ doc('gap') }}"}
      - {name: near_tribal_ids, data_type: "varchar[]", description: The tribal areas within it that are near misses.}
      - {name: rests_on, data_type: varchar, description: "{{ doc('rests_on') }}"}

unit_tests:
  - name: the_lower_threshold_or_the_weaker_test_decides
    description: >-
      Five percent of a million is more than 10,000, so large is 73 short of the count. Doubtful passes its share by four
      errors, and its illiteracy by one. The chance of host is that of its tribal area.
    model: verdicts
    given:
      - input: ref('run_info')
        rows: [{headline_method: m, is_forecast: true, national_illiteracy_rate: 0.01}]
      - input: ref('applied_rules')
        rows:
          - {rule_set: r, share_threshold: 0.05, count_threshold: 10000, share_minimum_count: 300, tribal_share_threshold: 0.025,
             has_illiteracy_test: true}
      - {input: ref('language_determinations'), rows: []}
      - {input: ref('language_estimates'), rows: []}
      - input: ref('tribal_area_jurisdictions')
        rows: [{tribal_level: aia, tribal_id: village, area_level: county, area_id: host}]
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,lmg_code,area_level,area_id,is_covered,is_covered_on_own,is_covered_by_tribal_area,is_carried_forward,meets_share,meets_illiteracy,coverage_probability
          r,m,2,county,large,false,false,false,false,false,true,0.336
          r,m,2,county,small,false,false,false,false,false,true,0.09
          r,m,2,county,sure,true,true,false,false,true,true,0.9
          r,m,2,county,doubtful,true,true,false,false,true,true,0.664
          r,m,2,county,host,false,false,false,false,false,true,0.25
          r,m,2,aia,village,false,false,false,false,false,true,0.25
          r,m,2,county,carried,true,false,true,true,,,
      - input: ref('estimates')
        format: csv
        rows: |
          method,lmg_code,area_level,area_id,model_tier,lep_citizens,lep_citizens_se,base_citizens,illiteracy_rate,illiteracy_rate_se
          m,2,county,large,published_tables,9927,100,1000000,0.1,0.01
          m,2,county,small,county_rate,200,10,2000,0.1,0.01
          m,2,county,sure,full,1200,100,20000,0.1,0.01
          m,2,county,doubtful,full,1400,100,20000,0.02,0.01
          m,2,county,host,full,10,10,20000,0.1,0.01
          m,2,aia,village,official_list,8,4,400,0.1,0.01
    expect:
      format: csv
      rows: |
        area_id,status,expectation,deciding_test,threshold,gap,rests_on
        large,near miss,toss-up,count,10000,-73,published tables
        small,not covered,unlikely,share,300,-100,county rate
        sure,covered,likely,share,1000,200,person files
        doubtful,close call,toss-up,illiteracy,1000,400,person files
        host,near miss,unlikely,tribal area,1000,-990,last list
        village,near miss,unlikely,share,10,-2,last list
        carried,carried forward,carried forward,tribal area,,,last list
