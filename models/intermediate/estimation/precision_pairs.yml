models:
  - name: precision_pairs
    description: "One row per modelled domain: its MSPE beside the direct variance."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
    columns:
      - name: mspe
        description: The mean squared prediction error of the modelled LEP share (Slud and others, 2018, eq. 12 and 30).
      - {name: direct_variance, description: "{{ doc('slud_direct_variance') }}"}
      - name: model_cv
        description: "The root of `mspe` over the modelled share: MSPE-CV in Slud and others (2018), Table 8."
      - name: direct_cv
        description: "The direct standard error over the modelled share: SDR-CV in Slud and others (2018), Table 8."

unit_tests:
  - name: both_coefficients_of_variation_divide_by_the_models_estimate
    description: Only the first two domains are modelled, below the state, not forecast, and with a direct variance.
    model: precision_pairs
    given:
      - {input: ref('language_groups'), rows: [{lmg_code: 2, family: hispanic}, {lmg_code: 27, family: aian}]}
      - input: ref('combined_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,model_tier,is_forecast,lep_share,lep_share_se
          county,a,2,full,false,0.5,0.125
          aia,b,27,full,false,0.25,0.125
          county,unmodelled,2,direct,false,0.5,0.125
          county,forecast,2,full,true,0.5,0.125
          county,invariant,2,full,false,0.5,0.125
          state,s,2,full,false,0.5,0.125
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_share_se
          county,a,2,0.25
          aia,b,27,0.5
          county,unmodelled,2,0.25
          county,forecast,2,0.25
          county,invariant,2,0
          state,s,2,0.25
    expect:
      format: csv
      rows: |
        area_kind,families,mspe,direct_variance,model_cv,direct_cv
        jurisdiction,asian_and_hispanic,0.015625,0.0625,0.25,0.5
        tribal_area,aian,0.015625,0.25,0.5,2
