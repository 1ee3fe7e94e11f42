models:
  - name: input_coverage
    description: "One row per table, or the CVAP tabulation, and place that it should hold: whether it does."
    data_tests:
      - unique_key: {arguments: {columns: [source, area_level, area_id]}}

unit_tests:
  - name: a_source_is_held_against_the_places_of_its_newest_five_years
    description: S1601 may supply a place for B16008, but another period may not. A county is owed only while it exists.
    model: input_coverage
    given:
      - input: ref('stg_place_cvap')
        format: sql
        rows: from (values (2021, 'county', 'a')) as fixture (year, area_level, area_id)
      - input: ref('stg_table_cells')
        format: sql
        rows: |
          from (values
              ('B16008', 2023, 5, 'county', 'a'),
              ('S1601', 2023, 5, 'county', 'b'),
              ('B16008', 2019, 5, 'county', 'new'),
              ('B16008', 2023, 1, 'county', 'new'),
              ('B16008', 2024, 1, 'county', 'new')
          ) as fixture (table_id, year, span, area_level, area_id)
      - input: ref('known_places')
        format: csv
        rows: |
          area_level,area_id,first_year,last_year
          county,a,2010,
          county,b,2010,
          county,old,2010,2021
          county,new,2022,
    expect:
      format: csv
      rows: |
        source,year,area_id,is_held
        B16008,2023,a,true
        B16008,2023,b,true
        B16008,2023,new,false
        CVAP,2021,a,true
        CVAP,2021,b,false
        CVAP,2021,old,false
