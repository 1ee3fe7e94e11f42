models:
  - name: tribal_links
    description: One row per tribal area and county or town that holds part of it.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, area_level, area_id]}}

unit_tests:
  - name: a_tribal_area_with_persons_is_linked_to_the_places_that_list_it_or_hold_them
    description: Area 0030 is listed but has no one in the survey or the census counts. A PUMA is no jurisdiction.
    model: tribal_links
    given:
      - {input: ref('settings'), rows: [{has_towns: false}]}
      - {input: ref('states'), rows: [{state_fips: "02", is_town_state: false}]}
      - input: ref('stg_tribal_areas')
        format: sql
        rows: |
          select 'aia' as tribal_level, 2 as state, null::integer as mcd, *
          from (values ('0010', 1), ('0010', 3), ('0030', 1)) as listed (tribal_id, county)
      - input: ref('cells')
        format: csv
        rows: |
          area_level,area_id,aia_id,anrc_id
          county,02001,0010,09800
          county,02005,,
          puma,0200100,0010,
      - {input: ref('stg_census_counts'), rows: [{area_level: county, area_id: "02007", aia_id: "0020"}]}
    expect:
      format: csv
      rows: |
        tribal_level,tribal_id,area_id,is_listed
        aia,0010,02001,true
        aia,0010,02003,true
        aia,0020,02007,false
        anrc,09800,02001,false
