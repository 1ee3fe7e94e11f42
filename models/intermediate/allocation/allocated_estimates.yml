models:
  - name: allocated_estimates
    description: "One row per method, county and group: PUMA estimates carried over and controlled."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_county_takes_its_part_of_a_puma_with_the_errors_of_sampling_and_allocation
    description: >-
      The control makes the county's Hispanic figures twice the PUMA's. Their sampling variance is (2 × 400/16)², and
      allocation adds 4 × 1/2 × 1/4 × 3/16 × 400². The model has 625 of its own, and 200² − 2,500 for its gap to the
      direct figure. The Asian figures are a quarter of the PUMA's, and allocation adds 1/16 × 1/2 × 1/8 × 3/16 × 800².
      For the language it adds 1/4 × 1/2 × 25². The Hispanic illiteracy rate has the variance (3/16)² + 1/2 × 1/2 × 1/4.
    model: allocated_estimates
    given:
      - input: ref('forecast_constants')
        rows:
          - {name: hispanic_local_spread, value: 0.25}
          - {name: other_local_spread, value: 0.5}
          - {name: language_county_correlation, value: 0.5}
      - {input: ref('county_controls'), rows: [{county_id: a, family: asian, scale: 0.5}]}
      - input: ref('county_bases')
        rows:
          - {method: direct, county_id: a}
          - {method: model, county_id: a}
          - {method: direct, county_id: unfilled}
      - input: ref('allocation_spreads')
        format: csv
        rows: |
          lmg_code,lep,lep_share,illiteracy
          2,0.25,1,0.5
          61,1,0.125,0.5
      - input: ref('allocation_factors')
        format: csv
        rows: |
          puma_id,county_id,family,is_filled,fraction,heterogeneity_factor,control,control_se
          p,a,hispanic,true,0.5,0.5,800,200
          p,a,asian,true,0.5,0.5,10,20
          p,unfilled,hispanic,false,0.5,0.5,800,200
      - input: ref('sampled_estimates')
        rows:
          - {method: direct, area_level: puma, area_id: p, lmg_code: 2, kind: group, family: hispanic,
             base_citizens: 800, citizens: 400, citizens_se: 40, lep_citizens: 100, lep_citizens_se: 20,
             lep_rate_se: 0.0625, illiterate_lep_citizens: 50, illiteracy_rate_se: 0.1875}
          - {method: model, area_level: puma, area_id: p, lmg_code: 2, kind: group, family: hispanic,
             base_citizens: 800, citizens: 400, citizens_se: 40, lep_citizens: 200, lep_citizens_se: 20,
             lep_rate_se: 0.03125, illiterate_lep_citizens: 100, illiteracy_rate_se: 0.1875}
          - {method: direct, area_level: puma, area_id: p, lmg_code: 61, kind: group, family: asian, base_citizens: 800,
             citizens: 400, citizens_se: 40, lep_citizens: 200, lep_citizens_se: 20, lep_rate_se: 0.0625,
             illiterate_lep_citizens: 0, illiteracy_rate_se: 0.1875}
          - {method: poisson_gamma, area_level: puma, area_id: p, lmg_code: -1, kind: language, family: hispanic,
             lep_citizens: 100, lep_citizens_se: 10}
    expect:
      format: csv
      rows: |
        method,lmg_code,citizens,citizens_se,lep_citizens,sampling_variance,allocation_variance,illiteracy_rate_se
        direct,2,800,200,200,2500,15000,0.3125
        model,2,800,200,400,38125,20000,0.3125
        direct,61,100,10,50,25,468.75,0.1875
        poisson_gamma,-1,,,50,25,78.125,
