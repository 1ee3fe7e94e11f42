models:
  - name: near_misses
    description: >-
      One row per county or town and group that is not covered but has a chance of 0.1 or more, by the headline method
      and the federal rules.
    data_tests:
      - unique_key: {name: near_misses_has_a_unique_key, arguments: {columns: [area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('determinations'), columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - name: persons_short
        data_type: integer
        description: >-
          More LEP citizens needed to pass the nearer of the share and count thresholds. 0 where only the illiteracy
          test fails.
      - name: tribal_persons_short
        data_type: integer
        description: The same for the tribal area in it that is nearest its own threshold; null if there is none.
      - {name: sample_size, data_type: integer, description: "{{ doc('sample_size') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('illiteracy_rate') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}

unit_tests:
  - name: a_near_miss_is_short_of_passing_the_nearer_threshold
    description: >-
      Five percent of 20,000 is 1,000, which 900 passes with 101 more. With 500 more, 9,500.5 passes 10,000. The nearer
      tribal area has 8 where it must pass 10, and so lacks 3.
    model: near_misses
    given:
      - {input: ref('run_info'), rows: [{headline_method: m}]}
      - {input: ref('estimates'), rows: []}
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered,coverage_probability
          federal,m,county,share,2,false,0.1
          federal,m,county,count,2,false,0.4
          federal,m,mcd,literate,2,false,0.4
          federal,m,county,far,2,false,0.09
          federal,m,county,covered,2,true,0.6
          federal,m,aia,nearer,2,false,0.4
          federal,other,county,share,2,false,0.4
          local,m,county,share,2,false,0.4
      - input: ref('verdicts')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,gap
          federal,m,county,share,2,-100
          federal,m,county,count,2,-499.5
          federal,m,mcd,literate,2,200
          federal,m,county,far,2,-500
          federal,m,county,covered,2,200
          federal,m,aia,nearer,2,-2
          federal,m,aia,farther,2,-8
          federal,other,county,share,2,-50
          local,m,county,share,2,500
      - input: ref('tribal_area_jurisdictions')
        rows:
          - {tribal_level: aia, tribal_id: nearer, area_level: county, area_id: share}
          - {tribal_level: aia, tribal_id: farther, area_level: county, area_id: share}
    expect:
      format: csv
      rows: |
        area_id,persons_short,tribal_persons_short
        share,101,3
        count,500,
        literate,0,
