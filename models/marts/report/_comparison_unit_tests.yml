version: 2

anchors:
  - &forecast_of_2024
    input: ref('run_info')
    rows: [{headline_method: m, is_forecast: true, is_synthetic: false, year: 2019, forecast_year: 2024}]
  - &lists_in_force
    input: ref('official_coverage')
    rows: [{year: 2019, area_id: older}, {year: 2024, area_id: as_new}]

unit_tests:
  - name: a_forecast_is_compared_by_its_chance_wherever_both_sides_were_tested
    description: >
      A chance of a half covers, whatever the estimate says. A margin is 1.645 errors. Group 27 cannot be identified,
      and group 101 is newer than the list.
    model: official_comparison
    given:
      - *forecast_of_2024
      - {input: ref('areas'), rows: [{area_level: county, state_fips: "01"}]}
      - input: ref('language_groups')
        rows: [{lmg_code: 2, first_list: 2016}, {lmg_code: 27, first_list: 2016}, {lmg_code: 101, first_list: 2021}]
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
          federal,m,county,01gains,2,false,false,false,0.5
          federal,m,county,01loses,2,true,true,false,0.49
          federal,m,county,01never,2,false,false,false,0.25
          federal,m,county,01carried,2,true,false,true,0.25
          federal,m,county,01tribal,2,false,false,false,0.25
          federal,m,county,01unlisted,2,true,true,false,0.75
          federal,other,county,01never,2,true,true,false,0.75
          local,m,county,01never,2,true,true,false,0.75
      - input: ref('carried_only')
        rows: [{rule_set: federal, method: m, area_level: county, area_id: 01carried, lmg_code: 2}]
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

  - name: coverage_is_only_carried_where_nothing_measured_supports_it
    description: The counties listed and dropped have no figures but those of the last list.
    model: carried_only
    given:
      - input: ref('determinations')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,is_covered,is_carried_forward,is_covered_on_own,is_covered_by_state
          m,county,carried,2,true,true,false,false
          m,county,own,2,true,true,true,false
          m,county,by_state,2,true,true,false,true
          m,county,tribal,2,true,false,false,false
          m,county,listed,2,true,false,true,false
          m,county,dropped,2,false,false,false,false
      - input: ref('estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,model_tier
          m,county,own,2,full
          m,county,listed,2,official_list
          m,county,dropped,2,official_list
    expect:
      rows: [{area_id: carried}, {area_id: listed}]

  - name: a_list_that_the_run_was_given_is_the_one_compared
    model: compared_list
    given:
      - *forecast_of_2024
      - *lists_in_force
      - {input: ref('official_estimates'), rows: [{area_id: given, is_complete: true, is_covered: false}]}
    expect:
      rows: [{area_id: given, is_complete: true, is_covered: false}]

  - name: the_list_in_force_is_compared_only_with_newer_data
    description: The forecast's year counts, and not that of its person files. The list has only covered places.
    model: compared_list
    given:
      - *forecast_of_2024
      - *lists_in_force
      - {input: ref('official_estimates'), rows: []}
    expect:
      rows: [{area_id: older, is_complete: false, is_covered: true}]
