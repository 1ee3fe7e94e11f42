models:
  - name: decisions
    description: "One row per rule set, method, area, and group or language: whether it is covered, by which routes, and its chance."
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_forecast_and_each_of_its_routes_go_by_the_chance
    description: >-
      The estimates of thin and half pass. Only its state lifts helped to a half. The tribal area of lapsed is likely to
      fail, and that of new to qualify. Nothing bears on bare, which has no error, nor on carried, whose tribal area has
      no figure. A published figure decides for itself.
    model: decisions
    given:
      - {input: ref('settings'), rows: [{is_forecast: true}]}
      - &areas
        input: ref('named_areas')
        format: sql
        rows: |
          select 'county' as area_level, unnest(string_split('thin half helped lapsed new bare carried published far', ' ')) as area_id
      - &routes
        input: ref('coverage_routes')
        format: csv
        rows: |
          rule_set,method,lmg_code,area_level,area_id,has_errors,is_covered_on_own,tribal_area_ids,has_untested_area,is_published_figure
          r,m,2,county,thin,true,true,,,
          r,m,2,county,half,true,true,,,
          r,m,2,county,helped,true,false,,,
          r,m,2,county,lapsed,,false,[old],false,
          r,m,2,county,bare,false,true,,,
          r,m,2,county,carried,true,false,[old],true,
          r,m,2,county,published,true,true,,,true
          r,m,2,county,far,true,false,,,
      - &chances
        input: ref('coverage_probabilities')
        format: csv
        rows: |
          rule_set,method,lmg_code,area_level,area_id,own_chance,state_chance,local_chance,tribal_chance,likely_area_ids,coverage_probability
          r,m,2,county,thin,0.49,,0.49,,,0.49
          r,m,2,county,half,0.5,,0.5,,,0.5
          r,m,2,county,helped,0.25,0.375,0.625,,,0.625
          r,m,2,county,lapsed,,,,0.25,[old],0.25
          r,m,2,county,new,,,,0.75,[young],0.75
          r,m,2,county,carried,0.25,,0.25,,,0.25
          r,m,2,county,published,0.25,,0.25,,,0.25
    expect:
      format: csv
      rows: |
        area_id,is_covered,coverage_probability,is_covered_on_own,is_covered_by_state,tribal_area_ids
        thin,false,0.49,false,false,
        half,true,0.5,true,false,
        helped,true,0.625,false,true,
        lapsed,false,0.25,false,false,
        new,true,0.75,false,false,[young]
        bare,true,,true,false,
        carried,true,,false,false,[old]
        published,true,0.25,true,false,
        far,false,0.000001,false,false,

  - name: any_other_run_goes_by_its_estimates
    model: decisions
    given:
      - {input: ref('settings'), rows: [{is_forecast: false}]}
      - *areas
      - *routes
      - *chances
    expect:
      format: csv
      rows: |
        area_id,is_covered
        thin,true
        half,true
        helped,false
        lapsed,true
        bare,true
        carried,true
        published,true
        far,false
