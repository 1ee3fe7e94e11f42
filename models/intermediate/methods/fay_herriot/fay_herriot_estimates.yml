models:
  - name: fay_herriot_estimates
    description: One row per area and group by the Fay-Herriot method.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_fay_herriot_count_is_a_product_of_independent_factors
    description: >-
      The adults and the three rates have relative errors of 1/2, 1/2, 1/4 and 3/8. One plus a product's relative
      variance is the product of the same for its factors, so the citizens' relative error is √(1.25 · 1.25 − 1) = 3/4.
      The next two are 13/16 and 121/128. The state has its direct errors.
    model: fay_herriot_estimates
    given:
      - {input: ref('settings'), rows: [{methods: "[dirichlet_multinomial, fay_herriot]", mspe: design}]}
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,model_tier,voting_age,voting_age_se,base_citizens,lep_citizens,lep_citizens_se
          county,01001,2,direct,1024,512,832,1,2
          state,01,2,direct,1024,512,832,3,4
          county,01001,60,direct,16,8,832,5,6
      - input: ref('fay_herriot_predictions')
        format: csv
        rows: |
          area_level,area_id,lmg_code,rate_name,benchmarked_rate,benchmarked_mse
          county,01001,2,citizenship,0.5,0.0625
          county,01001,2,lep,0.25,0.00390625
          county,01001,2,illiteracy,0.5,0.03515625
    expect:
      rows:
        - {area_level: county, model_tier: eblup, citizens: 512, lep_citizens: 128, illiterate_lep_citizens: 64,
           citizens_se: 384, lep_citizens_se: 104, illiterate_lep_citizens_se: 60.5, lep_share_se: 0.125,
           lep_rate_se: 0.0625, illiteracy_rate_se: 0.1875}
        - {area_level: state, model_tier: eblup, citizens: 512, lep_citizens: 128, illiterate_lep_citizens: 64,
           citizens_se: null, lep_citizens_se: 4, illiterate_lep_citizens_se: null, lep_share_se: null,
           lep_rate_se: null, illiteracy_rate_se: null}
        - {area_level: county, model_tier: direct, citizens: null, lep_citizens: 5, illiterate_lep_citizens: null,
           citizens_se: null, lep_citizens_se: 6, illiterate_lep_citizens_se: null, lep_share_se: null,
           lep_rate_se: null, illiteracy_rate_se: null}
