models:
  - name: model_residuals
    description: >-
      One row per area and group that the Dirichlet-multinomial models: direct rates beside the regression's means (Slud
      and others, 2018, Figures 3 to 5).
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('estimates'), columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('sample_size') }}"}
      - {name: direct_weight, data_type: double, description: The direct estimate's weight in eq. 10.}
      - {name: direct_citizenship_rate, data_type: double, description: "Citizens among adults, direct."}
      - {name: mean_citizenship_rate, data_type: double, description: The model's μ.}
      - {name: citizenship_residual, data_type: double, description: Direct less μ.}
      - name: direct_lep_rate
        data_type: double
        description: LEP persons among citizens, direct; null with no citizen.
      - {name: mean_lep_rate, data_type: double, description: The model's ν.}
      - {name: lep_residual, data_type: double, description: Direct less ν.}

unit_tests:
  - name: a_residual_is_the_direct_rate_less_the_mean_of_the_regression
    description: A county with no citizens has no LEP rate.
    model: model_residuals
    config: {tags: [dirichlet_multinomial]}
    given:
      - input: ref('dirichlet_multinomial_predictions')
        format: csv
        rows: |
          area_level,area_id,lmg_code,mu,nu
          county,a,2,0.5,0.375
          county,b,2,0.5,0.375
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age,citizens,lep_citizens
          county,a,2,64,48,12
          county,b,2,64,0,0
    expect:
      format: csv
      rows: |
        area_id,direct_citizenship_rate,citizenship_residual,direct_lep_rate,lep_residual
        a,0.75,0.25,0.25,-0.125
        b,0,-0.5,,
