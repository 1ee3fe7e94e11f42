models:
  - name: town_pieces
    description: "One row per piece of a town, family of groups and county: its part of the town and of the county."
    data_tests:
      - unique_key: {arguments: {columns: [area_id, piece_id, family, county_id]}}

unit_tests:
  - name: a_town_is_a_part_of_each_of_its_counties_by_its_citizens_and_their_concentration
    description: >-
      Bridgeport has an old county and a planning region. Its 100 Hispanic citizens are a quarter of its own, and so
      weigh 50 beside the 150 of a town that is all Hispanic. A town with none keeps its row.
    model: town_pieces
    given:
      - {input: ref('forecast_constants'), rows: [{name: town_concentration, value: 0.5}]}
      - {input: ref('towns'), rows: [{town_id: 0908070, county_id: 09120, earlier_county_id: 09001}]}
      - input: ref('stg_place_cvap')
        format: sql
        rows: |
          select * replace (citizens::double as citizens)
          from (values
              ('mcd', '0908070', '09001', 'total', 400, 2019),
              ('mcd', '0908070', '09001', 'hispanic', 100, 2019),
              ('mcd', '0900001', '09001', 'total', 150, 2019),
              ('mcd', '0900001', '09001', 'hispanic', 150, 2019),
              ('mcd', '0900002', '09001', 'total', 250, 2019),
              ('mcd', '0900002', '09001', 'hispanic', 0, 2019),
              ('mcd', '0900002', '09001', 'hispanic', 70, 2014)
          ) as fixture (area_level, area_id, county_id, category, citizens, year)
    expect:
      format: csv
      rows: |
        area_id,county_id,family,county_part,town_part
        0908070,09001,hispanic,0.25,1
        0908070,09120,hispanic,1,1
        0900001,09001,hispanic,0.75,1
        0900002,09001,hispanic,0,1
        0908070,09001,total,0.5,1
        0908070,09120,total,1,1
        0900001,09001,total,0.1875,1
        0900002,09001,total,0.3125,1
