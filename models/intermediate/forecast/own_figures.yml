models:
  - name: own_figures
    description: >-
      One row per domain and source that measures the place itself: a table, the person files or the last list.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id, source]}}

unit_tests:
  - name: the_person_files_give_a_figure_even_where_they_found_no_one
    model: own_figures
    given:
      - input: ref('forecast_constants')
        format: csv
        rows: |
          name,value
          steadying_persons,100
          table_dispersion,16
          list_dispersion,8
          most_growth_carried,1.5
          rounding_variance,0
          hispanic_local_spread,0.5
          other_local_spread,1
          usual_language_ratio,0.5
          language_ratio_spread,0.25
          language_mix_spread,1
          coefficient_spread,0.5
          fewest_town_citizens,50
      - input: ref('settings')
        rows:
          - {forecast_year: 2024, forecast_date: 2022, survey_date: 2020, span: 5, forecasts_every_place: true,
             has_persons: false, methods: "['published_tables']", language_method: published_tables}
      - {input: ref('listed_figures'), rows: []}
      - {input: ref('language_table_figures'), rows: []}
      - input: ref('table_figures')
        rows: [{purpose: forecast, area_level: county, area_id: a, lmg_code: 2, figure: 70, holds_list: true}]
      - input: ref('sampled_estimates')
        rows:
          - {method: direct, area_level: state, area_id: s, lmg_code: 2, lep_citizens: 50, base_citizens: 512,
             lep_share_se: 0.125}
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,method,area_level,area_id,lmg_code,allocated_lep_citizens,sampling_variance,allocation_variance,is_rate_controlled,date,base_citizens,squared_fractions
          1,direct,county,a,2,64,900,1024,true,2022,,1
          2,direct,county,b,2,0,0,0,false,2022,,0.25
          3,direct,state,s,2,,,,true,2022,1024,
    expect:
      format: csv
      rows: |
        domain_id,source,figure,sampling_variance,relative_variance,date,shows_trend,replaces
        1,table,70,,,,,official
        1,pums,64,900,0.25,2020,false,
        2,pums,0,64,0.75,2022,true,
        3,pums,100,16384,0,2020,true,
