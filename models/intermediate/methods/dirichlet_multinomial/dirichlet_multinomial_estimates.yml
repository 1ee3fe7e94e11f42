models:
  - name: dirichlet_multinomial_estimates
    description: One row per area and group by the 2016 method.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: voting_age, description: "{{ doc('slud_direct_adults') }}"}
      - {name: citizens, description: "{{ doc('slud_predicted_citizens') }}"}
      - {name: lep_citizens, description: "{{ doc('slud_predicted_lep_citizens') }}"}
      - {name: illiterate_lep_citizens, description: "{{ doc('slud_predicted_illiterate') }}"}
      - {name: base_citizens, description: "{{ doc('slud_direct_base') }}"}
      - {name: lep_citizens_se, description: "{{ doc('lep_citizens_se') }}"}

unit_tests:
  - name: a_modelled_share_or_rate_without_an_error_of_its_own_takes_the_counts
    description: >-
      In 01001 the share's error is √25/160, and the rate's leaves out the total's term, so it is √(25 − 9)/64. The
      state is the sum of its counties. A group with no accepted model keeps its direct estimates.
    model: dirichlet_multinomial_estimates
    given:
      - {input: ref('settings'), rows: [{methods: "[dirichlet_multinomial, fay_herriot]", mspe: design}]}
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,model_tier,lep_citizens,base_citizens
          county,01001,2,direct,1,160
          county,01003,2,direct,2,200
          state,01,2,direct,3,360
          county,01001,60,direct,7,160
      - input: ref('dirichlet_multinomial_predictions')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens,lep_citizens
          county,01001,2,64,20
          county,01003,2,32,10
      - input: ref('dirichlet_multinomial_errors')
        format: csv
        rows: |
          area_level,area_id,lmg_code,quantity,mspe,total_term
          county,01001,2,lep_citizens,25,9
          county,01003,2,lep_citizens,4,0
          county,01003,2,lep_rate,0.0625,0
          county,01003,2,lep_share,0.015625,0
      - input: ref('dirichlet_multinomial_fits')
        format: csv
        rows: |
          lmg_code,area_kind,model_tier,is_accepted
          2,jurisdiction,full,false
          2,jurisdiction,medium,true
          60,jurisdiction,no_covariate,false
    expect:
      format: csv
      rows: |
        area_id,lmg_code,model_tier,lep_citizens,lep_citizens_se,lep_rate_se,lep_share_se
        01001,2,medium,20,5,0.0625,0.03125
        01003,2,medium,10,2,0.25,0.125
        01,2,medium,30,,,
        01001,60,direct,7,,,
