version: 2

models:
  - name: known_places
    description: >
      One row per county and town of the forecast's states, with the years in which tables have it.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}
  - name: input_coverage
    description: >
      One row per table, or the CVAP tabulation, and place that it should hold: whether it does.
    data_tests:
      - unique_key: {arguments: {columns: [source, area_level, area_id]}}
  - name: place_citizens
    description: >
      One row per CVAP period and state, county or town: its citizens, in all and by race and origin.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, year]}}
  - name: table_measures
    description: >
      One row per published table, period, place and measure: its lines summed, with their variance.
    data_tests:
      - unique_key: {arguments: {columns: [table_id, year, span, area_level, area_id, measure], nullable: [lmg_code]}}
  - name: forecast_places
    description: >
      One row per state, county, town and listed tribal area in the files, and whether its state was chosen.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}
  - name: town_pieces
    description: >
      One row per piece of a town, family of groups and county: its part of the town and of the county.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, piece_id, family, county_id]}}
  - name: table_indicators
    description: >
      One row per place, group, table and period: its count, what the covariates need, and the list's figure then.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, indicator, basis]}}
  - name: table_figures
    description: >
      One row per place, group and purpose: the best table's figure for the forecast, or for scoring the last list.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, purpose]}}
  - name: language_table_figures
    description: >
      One row per place and language of which a table speaks: its LEP citizens.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
  - name: forecast_domains
    description: >
      One row per method, place and minority to forecast, with its denominators and its allocated figures.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
  - name: listed_figures
    description: >
      One row per domain: its figure on the last list, or the bound that its absence sets, on today's denominators.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
  - name: own_figures
    description: >
      One row per domain and source that measures the place itself: a table, the person files or the last list.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, source]}}
  - name: town_figures
    description: >
      One row per domain of a town with no figure of its own: its share of what is left of its county's.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
  - name: illiteracy_evidence
    description: >
      One row per domain of a group: its illiteracy in the person files and on the last list, and its group's usual rate.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
  - name: forecast_illiteracy
    description: >
      One row per domain of a group: its illiteracy rate, and where that comes from.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
  - name: blended_forecasts
    description: >
      One row per domain of the chosen states: each source's figure and weight, and their blend with its variance.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
  - name: place_forecasts
    description: >
      One row per method, place and group: the forecast, in the columns of a method.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
