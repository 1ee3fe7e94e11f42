models:
  - name: forecast_places
    description: One row per state, county, town and listed tribal area in the files, and whether its state was chosen.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}

unit_tests:
  - name: a_place_takes_its_newest_five_year_denominator_and_older_sources_add_no_places
    description: >-
      The table is newer than the tabulation in state 01 and older in 02. Only older sources have 01005, 01007 and
      02003, and 01009 has no citizens. The town keeps its listed base, and the tribal area's has grown by half.
    model: forecast_places
    given:
      - {input: ref('settings'), rows: [{forecast_states: "['01']", forecasts_every_place: true}]}
      - {input: ref('towns'), rows: [{town_id: "0100100", county_id: "01001"}]}
      - {input: ref('stg_official_parts'), rows: [{tribal_level: aia, tribal_id: "2430", area_id: "01001"}]}
      - {input: ref('tribal_area_changes'), rows: [{area_level: aia, area_id: "2430", citizens_growth: 1.5}]}
      - input: ref('place_citizens')
        format: csv
        rows: |
          area_level,area_id,year,base_citizens,base_citizens_se
          county,01001,2022,100,1
          county,01003,2022,200,2
          county,01005,2019,300,3
          county,01009,2022,0,1
          county,02001,2024,500,5
      - input: ref('table_measures')
        format: csv
        rows: |
          measure,area_level,area_id,year,span,value,variance
          citizens,county,01001,2023,5,110,16
          citizens,county,01001,2024,1,999,16
          citizens,county,01011,2023,5,50,9
          citizens,county,02001,2023,5,450,16
          citizens,county,02003,2023,5,60,16
          spanish_lep_citizens,county,01003,2023,5,7,16
      - input: ref('stg_official')
        format: csv
        rows: |
          area_level,area_id,base_citizens
          county,01007,30
          mcd,0100100,40
          aia,2430,70
    expect:
      format: csv
      rows: |
        area_id,state_fips,county_id,base_citizens,base_citizens_se,is_chosen
        01001,01,,110,4,true
        01003,01,,200,2,true
        01011,01,,50,3,true
        02001,02,,500,5,false
        0100100,01,01001,40,,true
        2430,01,,105,,true
