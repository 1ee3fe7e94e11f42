models:
  - name: place_citizens
    description: "One row per CVAP period and state, county or town: its citizens, in all and by race and origin."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, year]}}

unit_tests:
  - name: a_state_is_summed_only_from_all_the_counties_of_that_year
    description: The state had two counties in 2019 and three in 2024, and both files have two.
    model: place_citizens
    given:
      - {input: ref('place_successions'), rows: []}
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - input: ref('counties')
        format: csv
        rows: |
          county_id,first_year,last_year
          02013,2010,
          02261,2010,2019
          02063,2020,
          02066,2020,
      - input: ref('stg_place_cvap')
        format: sql
        rows: |
          select * replace (citizens::double as citizens), null::varchar as county_id, null::double as citizens_se
          from (values
              ('county', '02013', 'total', 100, 2019),
              ('county', '02261', 'total', 200, 2019),
              ('county', '02013', 'total', 110, 2024),
              ('county', '02063', 'total', 120, 2024)
          ) as fixture (area_level, area_id, category, citizens, year)
    expect:
      format: csv
      rows: |
        area_id,year,base_citizens
        02013,2019,100
        02261,2019,200
        02,2019,300
        02013,2024,110
        02063,2024,120
