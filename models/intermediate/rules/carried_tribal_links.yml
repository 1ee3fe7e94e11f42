models:
  - name: carried_tribal_links
    description: >-
      One row per rule set, method, group, jurisdiction and tribal area whose official coverage a forecast keeps
      for want of the area's figures.
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code, tribal_level, tribal_id]}}

unit_tests:
  - name: a_forecast_carries_official_links_under_rules_no_stricter_than_the_federal
    model: carried_tribal_links
    given:
      - &stg_rule_sets
        input: ref('stg_rule_sets')
        format: csv
        rows: |
          rule_set,share_threshold,tribal_share_threshold
          federal,0.05,0.05
          looser,0.1,0.02
          stricter,0.02,0.1
      - &stg_official_links
        input: ref('stg_official_links')
        format: csv
        rows: |
          tribal_level,tribal_id,area_level,area_id,lmg_code
          aia,village,county,s1a,27
          aia,forecast,county,s1a,27
      - &forecasts {input: ref('place_forecasts'), rows: [{area_level: aia, area_id: forecast, lmg_code: 27}]}
      - {input: ref('settings'), rows: [{is_forecast: true, methods: "['direct', 'model']"}]}
    expect:
      format: csv
      rows: |
        rule_set,method,lmg_code,area_level,area_id,tribal_id
        federal,direct,27,county,s1a,village
        federal,model,27,county,s1a,village
        looser,direct,27,county,s1a,village
        looser,model,27,county,s1a,village

  - name: only_a_forecast_carries_official_links
    model: carried_tribal_links
    given:
      - *stg_rule_sets
      - *stg_official_links
      - *forecasts
      - {input: ref('settings'), rows: [{is_forecast: false, methods: "['direct']"}]}
    expect: {rows: []}
