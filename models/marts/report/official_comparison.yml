models:
  - name: official_comparison
    description: >-
      One row per area and group that the headline method's federal results or the official list cover. The list is that
      of `official_estimates`, or else the list in force if the run's data are newer.
    data_tests:
      - unique_key: {name: official_comparison_has_a_unique_key, arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: change, data_type: varchar, description: "`Newly covered`, `Dropped`, `Unchanged` or `Not compared`."}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: is_listed, data_type: boolean, description: Whether the list covers the pair.}
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}
      - {name: official_lep_citizens, data_type: double, description: The list's LEP citizens.}
      - {name: official_lep_citizens_margin, data_type: double, description: Their 90% margin.}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_margin, data_type: double, description: The 90% margin of `lep_citizens`.}
      - {name: official_lep_share, data_type: double, description: "The list's LEP share, as a fraction."}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - {name: note, data_type: varchar, description: "Why the pair is not compared, or a caution about it."}

unit_tests:
  - name: a_run_is_compared_wherever_both_sides_were_tested
    description: >-
      The list is silent on state 03 and on group 64. A margin is 1.645 errors. Group 27 cannot be identified,
      and group 101 is newer than the list.
    model: official_comparison
    given:
      - input: ref('run_info')
        rows:
          - {methods: "['m', 'other']", headline_method: m, is_forecast: true, is_synthetic: false, layout: public,
             official_states: "['01', '02']", official_groups: "[2, 27, 101]"}
      - {input: ref('areas'), rows: [{area_level: county, state_fips: "01"}, {area_level: county, state_fips: "03"}]}
      - input: ref('language_groups')
        rows:
          - {lmg_code: 2, first_list: 2016}
          - {lmg_code: 27, first_list: 2016}
          - {lmg_code: 64, first_list: 2016}
          - {lmg_code: 101, first_list: 2021}
      - input: ref('group_identification')
        rows:
          - {lmg_code: 2, is_identifiable: true, identification: complete}
          - {lmg_code: 27, is_identifiable: false}
      - input: ref('places')
        format: csv
        rows: |
          area_level,area_id,is_determined
          county,01keeps,true
          county,01gains,true
          county,01loses,true
          county,01never,true
          county,01carried,true
          county,01tribal,true
          county,01unlisted,true
          county,01of_towns,false
          county,03silent,true
          county,01unknown,true
      - input: ref('compared_list')
        format: csv
        rows: |
          cycle,is_complete,area_level,area_id,lmg_code,is_covered,is_covered_by_tribal_area,lep_citizens_se
          2016,true,county,01keeps,2,true,false,1
          2016,true,county,01keeps,27,true,false,
          2016,true,county,01gains,2,false,false,
          2016,true,county,01loses,2,true,false,
          2016,true,county,01never,2,false,false,
          2016,true,county,01carried,2,true,true,
          2016,true,county,01tribal,2,true,true,
          2016,true,county,01of_towns,2,true,false,
          2016,true,county,01gone,2,true,false,
          2016,true,county,02away,2,true,false,
          2016,true,mcd,01town,2,true,false,
          2016,true,aia,village,2,true,false,
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered,meets_share,is_carried_forward,coverage_probability
          federal,m,county,01keeps,2,true,true,false,
          federal,m,county,01keeps,101,true,true,false,0.75
          federal,m,county,01gains,2,true,true,false,0.5
          federal,m,county,01loses,2,false,true,false,0.49
          federal,m,county,01never,2,false,false,false,0.25
          federal,m,county,01carried,2,true,false,true,
          federal,m,county,01tribal,2,false,false,false,0.25
          federal,m,county,01unlisted,2,true,true,false,0.75
          federal,m,county,03silent,2,true,true,false,0.75
          federal,m,county,01gains,64,true,true,false,0.75
          federal,m,county,01unknown,2,true,true,false,0.75
          federal,other,county,01never,2,true,true,false,0.75
          local,m,county,01never,2,true,true,false,0.75
      - {input: ref('counties'), rows: [{county_id: 01keeps}, {county_id: 01gains}, {county_id: 01unlisted}]}
      - {input: ref('towns'), rows: []}
      - {input: ref('place_successions'), rows: []}
      - {input: ref('tribal_area_jurisdictions'), rows: []}
      - input: ref('estimates')
        rows:
          - {method: m, area_level: county, area_id: 01keeps, lmg_code: 2, lep_citizens_se: 2}
          - {method: other, area_level: county, area_id: 01keeps, lmg_code: 2, lep_citizens_se: 4}
    expect:
      format: csv
      rows: |
        area_id,lmg_code,change,official_lep_citizens_margin,lep_citizens_margin,note
        01keeps,2,Unchanged,1.645,3.29,
        01keeps,27,Not compared,,,The person files cannot identify the group
        01keeps,101,Newly covered,,,The group was not tested for the official list
        01gains,2,Newly covered,,,
        01loses,2,Dropped,,,
        01carried,2,Not compared,,,"Carried forward from an official list, not tested anew"
        01tribal,2,Not compared,,,"Covered through a tribal area, which this run cannot see"
        01unlisted,2,Not compared,,,The area is not in the official file
        01of_towns,2,Not compared,,,The area gets no determination
        01gone,2,Not compared,,,The area is not in this run
        02away,2,Not compared,,,The state is not in this run
        01town,2,Not compared,,,This run has no towns
        village,2,Not compared,,,This run cannot see tribal areas
        03silent,2,Not compared,,,The state is not in the official file
        01gains,64,Not compared,,,The group is not in the official file
        01unknown,2,Not compared,,,"The code is not known, so the place may be listed under another"
