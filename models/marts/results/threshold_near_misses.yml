models:
  - name: threshold_near_misses
    description: >-
      One row per uncovered county or town and group that is at most 1,000 persons or half a percentage point below a
      federal threshold, by the headline method. That is how the bill S. 2589 of 2025 defines a near miss.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('determinations'), columns: [method, area_level, area_id, lmg_code]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: meets_illiteracy, data_type: boolean, description: "{{ doc('meets_illiteracy') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}

unit_tests:
  - name: a_place_near_a_threshold_is_no_miss_if_another_route_covers_it
    description: The far county is near only under the local rules, which do not count here.
    model: threshold_near_misses
    given:
      - {input: ref('run_info'), rows: [{headline_method: m}]}
      - input: ref('estimates')
        rows: [{method: m, area_level: county, area_id: near, lmg_code: 2, lep_citizens: 9500}]
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered
          federal,m,county,near,2,false
          federal,m,county,covered,2,true
          federal,m,county,far,2,false
          local,m,county,far,2,false
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_near_threshold
          federal,m,county,near,2,true
          federal,m,county,covered,2,true
          federal,m,county,far,2,false
          local,m,county,far,2,true
    expect: {rows: [{area_id: near, lep_citizens: 9500}]}
