models:
  - name: places_without_figures
    description: >-
      One row per state, county or town of a forecast that its tables or CVAP files lack, and for whose Hispanic
      citizens no other source has a figure. Such a place is untested, which is not the same as uncovered.
    data_tests:
      - unique_key: {name: places_without_figures_has_a_unique_key, arguments: {columns: [area_level, area_id]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}

unit_tests:
  - name: a_place_that_the_inputs_lack_is_untested_without_a_hispanic_figure
    description: >-
      The county asian has a figure for an Asian group alone. The person files hold all of One, but only part of Two.
    model: places_without_figures
    given:
      - {input: ref('settings'), rows: [{forecast_year: 2023, partial_states: "['02']"}]}
      - input: ref('known_places')
        format: csv
        rows: |
          area_level,area_id,name,state_fips,state_name,first_year,last_year
          county,held,Held,01,One,2010,
          county,hispanic,Hispanic,01,One,2010,
          county,asian,Asian,01,One,2010,2023
          county,former,Former,01,One,2010,2022
          county,future,Future,01,One,2024,
          mcd,new,New,02,Two,2023,
      - input: ref('input_coverage')
        format: csv
        rows: |
          area_level,area_id,is_held
          county,held,true
          county,hispanic,false
          county,asian,false
          county,former,false
          county,future,false
          mcd,new,false
      - input: ref('place_forecasts')
        rows:
          - {area_level: county, area_id: hispanic, lmg_code: 2}
          - {area_level: county, area_id: asian, lmg_code: 55}
      - input: ref('direct_estimates')
        rows:
          - {area_level: state, area_id: "01", lmg_code: 2}
          - {area_level: state, area_id: "02", lmg_code: 2}
    expect:
      format: csv
      rows: |
        area_level,area_id,area_name
        county,asian,"Asian, One"
        mcd,new,"New, Two"
        state,02,Two
