models:
  - name: dirichlet_multinomial_errors
    description: "One row per modelled area, state or nation, group and quantity: its MSPE in the run's form."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, quantity]}}
    columns:
      - {name: bias, description: "{{ doc('slud_bias') }}"}
      - {name: within, description: "{{ doc('slud_within') }}"}
      - {name: between, description: "{{ doc('slud_between') }}"}
      - {name: total_term, description: "{{ doc('slud_total_term') }}"}
      - {name: mspe, description: "{{ doc('slud_mspe') }}"}
      - {name: effective_size, description: "{{ doc('design_effective_size') }}"}
      - {name: true_rate, description: "{{ doc('design_true_rate') }}"}
      - {name: true_rate_variance, description: "{{ doc('design_true_rate_variance') }}"}
      - {name: factor, description: "{{ doc('design_factor') }}"}
      - {name: factor_variance, description: "{{ doc('design_factor_variance') }}"}
      - {name: covariance, description: "{{ doc('design_covariance') }}"}

unit_tests:
  - name: the_design_error_is_the_squared_bias_plus_the_two_variances
    description: The bias is the prediction less the posterior mean. The nation is the sum of its states alone.
    model: dirichlet_multinomial_errors
    given:
      - {input: ref('settings'), rows: [{methods: "[dirichlet_multinomial, fay_herriot]", mspe: design}]}
      - {input: ref('dirichlet_multinomial_mspe'), rows: [{lmg_code: 2}]}
      - input: ref('direct_estimates')
        rows: [{area_level: county, area_id: "01001", lmg_code: 2, base_citizens: 320}]
      - input: ref('dirichlet_multinomial_predictions')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens,lep_citizens,illiterate_lep_citizens
          county,01001,2,80,40,10
          county,02001,2,20,0,0
      - input: ref('dirichlet_multinomial_posteriors')
        format: csv
        rows: |
          area_level,area_id,lmg_code,quantity,expected,within,total_term
          county,01001,2,lep_citizens,43,5,2
          county,01001,2,lep_share,0.25,0.125,0.25
          county,01001,2,lep_rate,0.25,0.125,0
          county,01001,2,illiteracy_rate,0.75,0.125,0
          county,02001,2,illiteracy_rate,0.25,0.125,0
          state,01,2,illiterate_lep_citizens,6,1,0
          nation,00,2,citizens,90,20,5
    expect:
      format: csv
      rows: |
        area_id,quantity,bias,mspe
        01001,lep_citizens,-3,16
        01001,lep_share,-0.125,0.390625
        01001,lep_rate,0.25,0.1875
        01001,illiteracy_rate,-0.5,0.375
        02001,illiteracy_rate,-0.25,0.1875
        01,illiterate_lep_citizens,4,17
        00,citizens,10,125
