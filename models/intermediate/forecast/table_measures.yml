models:
  - name: table_measures
    description: "One row per published table, period, place and measure: its lines summed, with their variance."
    data_tests:
      - unique_key: {arguments: {columns: [table_id, year, span, area_level, area_id, measure], nullable: [lmg_code]}}

unit_tests:
  - name: lines_are_summed_over_a_towns_pieces_and_kalawao_joins_maui
    description: >-
      A place that lacks one of a measure's lines has no measure. Without a margin the variance is 22 a person.
    model: table_measures
    given:
      - &forecast_constants {input: ref('forecast_constants'), rows: [{name: table_dispersion, value: 22}]}
      - &no_successions {input: ref('place_successions'), rows: []}
      - &settings {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - {input: ref('counties'), rows: [{county_id: "15005", first_year: 2010}, {county_id: "15009", first_year: 2010}]}
      - input: ref('table_lines')
        format: csv
        rows: |
          table_id,first_year,last_year,line,measure,lmg_code
          B16008,2011,2024,15,spanish_lep_citizens,2
          B16008,2011,2024,33,spanish_lep_citizens,2
          B16008,2010,2010,18,spanish_lep_citizens,2
      - input: ref('stg_table_cells')
        format: sql
        rows: |
          select * replace (estimate::double as estimate, se::double as se)
          from (values
              ('B16008', 2024, 5, 'county', '15005', '15005', 15, 1, null),
              ('B16008', 2024, 5, 'county', '15005', '15005', 33, 0, null),
              ('B16008', 2024, 5, 'county', '15009', '15009', 15, 10, 3),
              ('B16008', 2024, 5, 'county', '15009', '15009', 33, 20, 4),
              ('B16008', 2024, 5, 'county', '15009', '15009', 18, 999, 4),
              ('B16008', 2024, 5, 'mcd', '5502375', '55015', 15, 1, 1),
              ('B16008', 2024, 5, 'mcd', '5502375', '55015', 33, 2, 1),
              ('B16008', 2024, 5, 'mcd', '5502375', '55087', 15, 30, 1),
              ('B16008', 2024, 5, 'mcd', '5502375', '55087', 33, 40, 1),
              ('B16008', 2024, 5, 'county', '55087', '55087', 15, 7, 1)
          ) as fixture (table_id, year, span, area_level, area_id, county_id, line, estimate, se)
    expect:
      rows:
        - {area_level: county, area_id: "15009", county_id: "15009", value: 31, variance: 47}
        - {area_level: state, area_id: "15", county_id: null, value: 31, variance: 47}
        - {area_level: mcd, area_id: "5502375", county_id: "55087", value: 73, variance: 4}

  - name: of_the_zeros_in_a_sum_only_the_largest_margin_counts
    description: >-
      Kent has two zeros, and New Castle one beside a figure. Of the state's five zeros, Sussex has the largest margin.
    model: table_measures
    given:
      - *forecast_constants
      - *no_successions
      - *settings
      - input: ref('counties')
        format: csv
        rows: |
          county_id,first_year
          10001,2010
          10003,2010
          10005,2010
      - &table_lines
        input: ref('table_lines')
        format: csv
        rows: |
          table_id,first_year,last_year,line,measure,lmg_code
          B16008,2011,2024,15,spanish_lep_citizens,2
          B16008,2011,2024,33,spanish_lep_citizens,2
          S1601,2015,2024,23,spanish_lep_citizens,2
      - input: ref('stg_table_cells')
        format: sql
        rows: |
          select * replace (estimate::double as estimate, se::double as se)
          from (values
              ('B16008', 2024, 5, 'county', '10001', '10001', 15, 0, 3),
              ('B16008', 2024, 5, 'county', '10001', '10001', 33, 0, 4),
              ('B16008', 2024, 5, 'county', '10003', '10003', 15, 0, 3),
              ('B16008', 2024, 5, 'county', '10003', '10003', 33, 8, 10),
              ('B16008', 2024, 5, 'county', '10005', '10005', 15, 0, 5),
              ('B16008', 2024, 5, 'county', '10005', '10005', 33, 0, 5)
          ) as fixture (table_id, year, span, area_level, area_id, county_id, line, estimate, se)
    expect:
      rows:
        - {area_id: "10001", value: 0, variance: 16, dispersion: 13.625, usual_dispersion: 13.625}
        - {area_id: "10003", value: 8, variance: 109, dispersion: 13.625, usual_dispersion: 13.625}
        - {area_id: "10005", value: 0, variance: 25, dispersion: 13.625, usual_dispersion: 13.625}
        - {area_id: "10", value: 8, variance: 125, dispersion: 15.625, usual_dispersion: 15.625}

  - name: a_figure_that_both_b16008_and_s1601_give_counts_once
    description: S1601 is taken unless only B16008 has margins, and a state is summed from the counties of both.
    model: table_measures
    given:
      - *forecast_constants
      - *no_successions
      - *settings
      - {input: ref('counties'), rows: [{county_id: "10001", first_year: 2010}, {county_id: "10003", first_year: 2010}]}
      - *table_lines
      - input: ref('stg_table_cells')
        format: sql
        rows: |
          select * replace (estimate::double as estimate, se::double as se)
          from (values
              ('B16008', 2024, 5, 'county', '10001', '10001', 15, 10, 3),
              ('B16008', 2024, 5, 'county', '10001', '10001', 33, 20, 4),
              ('S1601', 2024, 5, 'county', '10001', '10001', 23, 30, 6),
              ('B16008', 2024, 5, 'county', '10003', '10003', 15, 1, 1),
              ('B16008', 2024, 5, 'county', '10003', '10003', 33, 2, 1),
              ('S1601', 2024, 5, 'county', '10003', '10003', 23, 3, null),
              ('S1601', 2019, 5, 'county', '10003', '10003', 23, 7, 2)
          ) as fixture (table_id, year, span, area_level, area_id, county_id, line, estimate, se)
    expect:
      rows:
        - {table_id: S1601, year: 2024, area_id: "10001", value: 30, variance: 36}
        - {table_id: B16008, year: 2024, area_id: "10003", value: 3, variance: 2}
        - {table_id: B16008, year: 2024, area_id: "10", value: 33, variance: 38}
        - {table_id: S1601, year: 2019, area_id: "10003", value: 7, variance: 4}
