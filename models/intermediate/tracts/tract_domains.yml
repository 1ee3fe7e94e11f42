models:
  - name: tract_domains
    description: One row per tract in the fit, for Spanish and for all other languages, with its covariates.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, language_code]}}

unit_tests:
  - name: a_small_county_is_fitted_with_its_state_and_a_tract_takes_the_tables_own_citizens
    model: tract_domains
    given:
      - {input: ref('forecast_constants'), rows: [{name: fewest_pooled_tracts, value: 2}]}
      - {input: ref('stg_tract_place'), format: sql, rows: "from (values (['35001'])) as fixture (county_ids)"}
      - input: ref('stg_tract_cvap')
        format: sql
        rows: |
          select * replace (citizens::double as citizens)
          from (values
              ('35001000100', 'total', 800),
              ('35001000100', 'hispanic', 250),
              ('35003000100', 'total', 40)
          ) as fixture (area_id, category, citizens)
      - input: ref('tract_measures')
        format: csv
        rows: |
          area_id,measure,value
          35001000100,1200,50
          35001000100,citizens,803
          35003000100,1200,42
          35005000100,1200,7
          35001,1200,50
    expect:
      format: csv
      rows: |
        area_id,is_in_county,base_citizens,hispanic_share
        35001000100,true,803,0.25
        35003000100,false,42,
