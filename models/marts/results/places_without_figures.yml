models:
  - name: places_without_figures
    description: >-
      One row per state, county or town of a forecast for whose Hispanic citizens no source has a figure, unless it
      has no citizens at all. Such a place is untested, which is not the same as uncovered.
    data_tests:
      - unique_key: {name: places_without_figures_has_a_unique_key, arguments: {columns: [area_level, area_id]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}

unit_tests:
  - name: a_place_with_citizens_is_untested_without_a_hispanic_figure
    description: >-
      The county asian has a figure for an Asian group alone. The person files hold all of One, but only part of Two.
    model: places_without_figures
    given:
      - {input: ref('settings'), rows: [{forecast_year: 2023, forecasts_every_place: true, partial_states: "['02']"}]}
      - input: ref('known_places')
        format: csv
        rows: |
          area_level,area_id,name,state_fips,state_name,first_year,last_year
          county,empty,Empty,01,One,2010,
          mcd,grant,Grant,01,One,2010,
          county,hispanic,Hispanic,01,One,2010,
          county,asian,Asian,01,One,2010,2023
          county,former,Former,01,One,2010,2022
          county,future,Future,01,One,2024,
          mcd,new,New,02,Two,2023,
      - input: ref('place_citizens')
        rows:
          - {area_level: county, area_id: empty, base_citizens: 0}
          - {area_level: county, area_id: asian, base_citizens: 900}
      - input: ref('table_measures')
        rows:
          - {area_level: mcd, area_id: grant, measure: citizens, value: 0}
          - {area_level: county, area_id: asian, measure: group_persons, value: 0}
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
