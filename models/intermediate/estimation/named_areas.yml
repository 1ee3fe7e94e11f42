models:
  - name: named_areas
    description: One row per area of the run, with its name and whether it is a jurisdiction. `areas` publishes it.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}

unit_tests:
  - name: an_area_is_filed_where_most_of_its_people_live_and_only_if_a_source_speaks_of_it
    description: >-
      The town lies in two counties and the tribal area in two states. Arizona has only some of its PUMAs, and these do
      not fill 04003. No source speaks of 35003, and 35005 was not chosen.
    model: named_areas
    given:
      - {input: ref('settings'), rows: [{partial_states: "['04']", is_synthetic: false, uses_built_in_list: true}]}
      - {input: ref('stg_census_counts'), rows: []}
      - {input: ref('tribal_links'), rows: []}
      - {input: ref('stg_official_parts'), rows: []}
      - {input: ref('counties'), rows: [{county_id: "04001", county_name: Apache County}]}
      - {input: ref('towns'), rows: [{town_id: "5502375", town_name: Appleton city}]}
      - {input: ref('listed_places'), rows: [{area_level: aia, area_id: "2430", area_name: Listed name}]}
      - input: ref('stg_area_names')
        format: sql
        rows: select 'aia' as area_level, '2430' as area_id, 'Given name' as area_name
      - input: ref('stg_crosswalk')
        rows: [{county_id: "04001", is_filled: true}, {county_id: "04003", is_filled: false}]
      - input: ref('place_forecasts')
        rows: [{area_level: county, area_id: "35001"}, {area_level: county, area_id: "35005"}]
      - input: ref('forecast_places')
        format: csv
        rows: |
          area_level,area_id,state_fips,is_chosen
          county,35001,35,true
          county,35003,35,true
          county,35005,35,false
      - input: ref('states')
        format: csv
        rows: |
          state_fips,state_name,is_town_state
          04,Arizona,false
          35,New Mexico,false
          55,Wisconsin,true
      - input: ref('cells')
        format: csv
        rows: |
          state_fips,area_level,area_id,county_id,aia_id,weight_0
          55,mcd,5502375,55015,,3
          55,mcd,5502375,55087,,2
          55,mcd,5502375,55087,,2
          04,puma,0400100,,2430,1
          35,puma,3500100,,2430,5
    expect:
      format: csv
      rows: |
        area_id,state_fips,county_id,area_name,is_jurisdiction
        35,35,,New Mexico,false
        55,55,,Wisconsin,false
        5502375,55,55087,"Appleton city, Wisconsin",true
        0400100,04,,"PUMA 00100, Arizona",false
        3500100,35,,"PUMA 00100, New Mexico",false
        2430,35,,Given name,false
        04001,04,04001,"Apache County, Arizona",true
        35001,35,35001,"County 35001, New Mexico",true
