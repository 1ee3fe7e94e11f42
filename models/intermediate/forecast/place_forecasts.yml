models:
  - name: place_forecasts
    description: "One row per method, place and group: the forecast, in the columns of a method."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_forecast_fits_within_its_citizens_and_its_control_adds_error
    model: place_forecasts
    given:
      - {input: ref('stg_official'), rows: []}
      - input: ref('forecast_illiteracy')
        rows:
          - {domain_id: 1, illiteracy_rate: 0.25}
          - {domain_id: 2, illiteracy_rate: 0.25}
          - {domain_id: 3, illiteracy_rate: 0.25}
      - input: ref('blended_forecasts')
        format: csv
        rows: |
          domain_id,lep_citizens,variance,table_weight,table_basis,official_basis,was_left_out
          1,64,576,0,,all citizens,false
          2,900,49,1,B16008,,true
          3,500,4,0,,all citizens,false
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,kind,area_level,area_id,lmg_code,is_rate_controlled,citizens,base_citizens,control_relative_variance
          1,group,county,a,2,true,200,1000,0.25
          2,group,county,b,2,true,200,800,0.25
          3,group,aia,t,27,false,,10000,0
    expect:
      format: csv
      rows: |
        area_id,model_tier,anchor,lep_citizens,lep_citizens_se,citizens,illiterate_lep_citizens
        a,official_list,estimate,64,40,200,16
        b,published_tables,absence,800,7,800,200
        t,official_list,estimate,500,2,,125
