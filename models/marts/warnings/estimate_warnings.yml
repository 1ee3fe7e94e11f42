models:
  - name: estimate_warnings
    description: One row per kind of warning, method, group, and place or model.
    data_tests:
      - unique_key:
          name: estimate_warnings_has_a_unique_key
          arguments: {columns: [kind, method, area_kind, lmg_code], nullable: [area_id]}
    columns:
      - name: kind
        data_type: varchar
        description: >-
          `lack_of_fit` for a model that fails that check, `far_from_direct` for a modelled state, or `forecast_jump`
          for a county forecast that is far from the official figure.
      - {name: method, data_type: varchar, description: The method whose estimates are concerned.}
      - {name: area_kind, data_type: varchar, description: "{{ doc('warning_area_kind') }}"}
      - {name: area_level, data_type: varchar, description: "`state` or `county`; null for a whole model."}
      - {name: area_id, data_type: varchar, description: The area's code; null for a whole model.}
      - {name: area_name, data_type: varchar, description: The area's name; null for a whole model.}
      - {name: lmg_code, data_type: integer, description: The language minority group.}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: lep_citizens, data_type: double, description: The method's count of LEP citizens.}
      - {name: lep_share, data_type: double, description: "The method's LEP share, as a fraction."}
      - name: reference_lep_citizens
        data_type: double
        description: The direct count for a state, and the official one for a county.
      - {name: reference_share, data_type: double, description: The direct or official LEP share.}
      - {name: reference_share_se, data_type: double, description: That share's standard error.}
      - name: crossed_threshold
        data_type: double
        description: >-
          A share threshold for states that lies between the modelled and the direct share, if there is one. The federal
          one comes first.
      - name: lack_of_fit_quantile
        data_type: double
        description: Where the model's sum of squared errors falls among its bootstrap's.

unit_tests:
  - name: warnings_need_a_gap_that_is_both_sure_and_large
    description: >-
      States: far, across the threshold, within the noise, too small to matter, across by a hair, and not modelled.
      Counties: a jump, a fall, within the noise, under half again, large by count alone, and with no official figure.
    model: estimate_warnings
    given:
      - input: ref('applied_rules')
        format: csv
        rows: |
          rule_set,share_threshold,count_threshold,has_state_route
          federal,0.05,10000,true
          stateless,0.02,4000,false
      - input: ref('estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,model_tier,is_forecast,lep_share,lep_share_se,base_citizens
          m,state,far,2,full,false,0.022,0.001,1000
          m,state,across,2,full,false,0.051,0.001,1000
          m,state,noisy,2,full,false,0.03,0.001,1000
          m,state,tiny,2,full,false,0.002,0.001,1000
          m,state,hair,2,full,false,0.0505,0.001,1000
          m,state,plain,2,direct,false,0.03,0.001,1000
          m,county,jump,2,full,true,0.048,0.005,100000
          m,county,fall,2,full,true,0.03,0.005,100000
          m,county,noisy,2,full,true,0.048,0.02,100000
          m,county,drift,2,full,true,0.07,0.001,100000
          m,county,huge,2,full,true,0.002,0.0001,6000000
          m,county,tiny,2,full,true,0.002,0.0001,100000
          m,county,hidden,2,full,true,0.048,0.005,100000
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens,base_citizens,lep_share_se
          state,far,2,16,1000,0.001
          state,across,2,48,1000,0.002
          state,noisy,2,20,1000,0.004
          state,tiny,2,1,1000,0.0001
          state,hair,2,49.5,1000,0.002
          state,plain,2,10,1000,0.001
      - input: ref('official_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_share,lep_citizens_se,base_citizens,lep_citizens
          county,jump,2,0.012,50,100000,1
          county,fall,2,0.06,50,100000,1
          county,noisy,2,0.012,50,100000,1
          county,drift,2,0.05,50,100000,1
          county,huge,2,0.001,50,6000000,1
          county,tiny,2,0.001,5,100000,1
          county,hidden,2,,,100000,1
      - input: ref('bootstrap_checks')
        rows:
          - {lmg_code: 2, lack_of_fit_quantile: 1, shows_lack_of_fit: true}
          - {lmg_code: 27, lack_of_fit_quantile: 0.5, shows_lack_of_fit: false}
    expect:
      format: csv
      rows: |
        kind,area_id,lmg_code,crossed_threshold
        far_from_direct,far,2,
        far_from_direct,across,2,0.05
        forecast_jump,jump,2,
        forecast_jump,fall,2,
        forecast_jump,huge,2,
        lack_of_fit,,2,
