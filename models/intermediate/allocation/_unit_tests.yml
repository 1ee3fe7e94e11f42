version: 2

unit_tests:
  - name: a_family_follows_its_citizens_only_where_the_whole_puma_is_tabulated
    description: >
      The PUMA holds 100 citizens of county a and half of the 600 of b, so their parts are 1/4 and 3/4. The factor
      1 − 2a + Σa² is then 9/8 and 1/8. The Hispanic citizens of b are unknown, and neither county has Asian citizens.
    model: allocation_factors
    given:
      - input: ref('stg_crosswalk')
        format: csv
        rows: |
          puma_id,county_id,puma_fraction,county_fraction
          split,a,0.5,1
          split,b,0.5,0.5
          whole,b,1,0.5
      - input: ref('stg_cvap')
        format: csv
        rows: |
          county_id,category,citizens
          a,total,100
          b,total,600
          a,hispanic,10
          a,asian,0
          b,asian,0
    expect:
      format: csv
      rows: |
        puma_id,county_id,family,fraction,heterogeneity_factor
        split,a,total,0.25,1.125
        split,b,total,0.75,0.125
        split,a,hispanic,0.5,0.5
        split,b,hispanic,0.5,0.5
        split,a,asian,0.5,0.5
        split,b,asian,0.5,0.5
        split,a,aian,0.5,0.5
        split,b,aian,0.5,0.5
        whole,b,total,1,0
        whole,b,hispanic,1,0
        whole,b,asian,1,0
        whole,b,aian,1,0

  - name: a_spread_is_pooled_over_states_and_a_group_with_none_takes_that_of_all
    description: >
      Each state counts by its areas. The LEP rate of group 2 has (1/4 + 1/4)/(1/2 + 3/2), and group 27 adds 2 to that
      denominator for the spread of all groups.
    model: allocation_spreads
    given:
      - {input: ref('language_groups'), rows: [{lmg_code: 2}, {lmg_code: 27}]}
      - input: ref('measured_heterogeneity')
        format: csv
        rows: |
          scope,post_stratum,rate_name,lmg_code,areas,mean_rate,h_squared
          local,all,lep,2,2,0.5,0.125
          local,all,lep,2,8,0.25,0.03125
          local,all,lep,27,8,0.5,0
          local,all,illiteracy,27,2,0.5,0.015625
          local,young,lep,2,8,0.5,0.25
          between_states,all,lep,2,8,0.5,0.25
    expect:
      format: csv
      rows: |
        lmg_code,lep,lep_share,illiteracy
        2,0.25,0,0.0625
        27,0.125,0,0.0625

  - name: a_countys_base_is_its_control_or_else_the_sum_of_its_parts_of_pumas
    description: >
      County a is half of p and all of q, where the model has no estimate. The replicates of q give the variance
      (8² + 4²)/20 = 4, so the model's error is the root of 1.5² + 4.
    model: county_bases
    given:
      - input: ref('survey_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,base_citizens,base_citizens_se
          direct,puma,p,2,400,7.5
          model,puma,p,2,800,3
          model,puma,p,27,800,3
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens
          puma,p,1,"[400, 430, 415]"
          puma,q,1,"[100, 108, 104]"
          puma,q,2,"[10, 10, 10]"
      - input: ref('allocation_factors')
        format: csv
        rows: |
          puma_id,county_id,family,fraction,control,control_se
          p,a,total,0.5,,
          q,a,total,1,,
          p,b,total,0.5,1000,10
          p,a,hispanic,0.25,,
    expect:
      format: csv
      rows: |
        method,county_id,base_citizens,base_citizens_se
        direct,a,300,4.25
        model,a,500,2.5
        direct,b,1000,10
        model,b,1000,10

  - name: a_control_is_steadied_by_three_persons_on_both_sides
    description: >
      A citizen's mean weight is 10, so three persons weigh 15 in half of the PUMA. The Asian scale is
      (55 + 15)/(20 + 15) and the tribal one (0 + 15)/(10 + 15). Hispanic Asians and non-citizens do not count.
    model: county_controls
    given:
      - {input: ref('forecast_constants'), rows: [{name: steadying_records, value: 3}]}
      - {input: ref('settings'), rows: [{has_race: true}]}
      - input: ref('cells')
        format: csv
        rows: |
          area_id,status,hispanic_group,is_asian_alone,is_american_indian_alone,sample_size,weight_0
          p,2,,true,false,4,40
          p,3,1,true,false,2,20
          p,2,,false,true,2,20
          p,1,,true,false,1,500
      - input: ref('allocation_factors')
        format: csv
        rows: |
          puma_id,county_id,family,fraction,control
          p,a,asian,0.5,55
          p,a,aian,0.5,0
          p,a,hispanic,0.5,30
          p,b,asian,0.5,
    expect:
      rows:
        - {county_id: a, family: asian, scale: 2}
        - {county_id: a, family: aian, scale: 0.6}

  - name: a_county_takes_its_part_of_a_puma_with_the_errors_of_sampling_and_allocation
    description: >
      The control makes the county's Hispanic figures twice the PUMA's. Their sampling variance is (2 × 400/16)², and
      allocation adds 4 × 1/2 × 1/4 × 3/16 × 400². The model has 625 of its own, and 200² − 2,500 for its gap to the
      direct figure. The Asian figures are a quarter of the PUMA's, and allocation adds 1/16 × 1/2 × 1/8 × 3/16 × 800².
      For the language it adds 1/4 × 1/2 × 25². The Hispanic illiteracy rate has the variance (3/16)² + 1/2 × 1/2 × 1/4.
    model: allocated_estimates
    given:
      - input: ref('forecast_constants')
        rows: [{name: hispanic_local_spread, value: 0.25}, {name: other_local_spread, value: 0.5}]
      - {input: ref('county_controls'), rows: [{county_id: a, family: asian, scale: 0.5}]}
      - input: ref('county_bases')
        rows: [{method: direct, county_id: a}, {method: model, county_id: a}, {method: direct, county_id: unfilled}]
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
          - &hispanic_puma
            method: direct
            area_level: puma
            area_id: p
            lmg_code: 2
            kind: group
            family: hispanic
            base_citizens: 800
            citizens: 400
            citizens_se: 40
            lep_citizens: 100
            lep_citizens_se: 20
            lep_rate_se: 0.0625
            illiterate_lep_citizens: 50
            illiteracy_rate_se: 0.1875
          - {<<: *hispanic_puma, method: model, lep_citizens: 200, lep_rate_se: 0.03125, illiterate_lep_citizens: 100}
          - {<<: *hispanic_puma, lmg_code: 61, family: asian, lep_citizens: 200, illiterate_lep_citizens: 0}
          - method: poisson_gamma
            area_level: puma
            area_id: p
            lmg_code: -1
            kind: language
            family: hispanic
            lep_citizens: 100
            lep_citizens_se: 10
    expect:
      format: csv
      rows: |
        method,lmg_code,citizens,citizens_se,lep_citizens,sampling_variance,allocation_variance,illiteracy_rate_se
        direct,2,800,200,200,2500,15000,0.3125
        model,2,800,200,400,38125,20000,0.3125
        direct,61,100,10,50,25,468.75,0.1875
        poisson_gamma,-1,,,50,25,78.125,

  - name: a_model_without_errors_takes_the_direct_ones_into_a_forecast
    description: State 02 has only some of its PUMAs, and so is left out, as is the tribal area.
    model: sampled_estimates
    given:
      - {input: ref('settings'), rows: [{partial_states: "['02']"}]}
      - {input: ref('minorities'), rows: [{lmg_code: 2, kind: group}, {lmg_code: -1, kind: language}]}
      - input: ref('language_survey_estimates')
        rows: [{method: poisson_gamma, area_level: puma, area_id: 01a, lmg_code: -1, lep_citizens_se: 7}]
      - input: ref('direct_estimates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens_se
          puma,01a,2,10
          state,01,2,20
      - input: ref('survey_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,lep_citizens_se
          model,puma,01a,2,
          model,puma,02a,2,
          model,state,01,2,5
          model,state,02,2,5
          model,aia,2430,2,5
    expect:
      format: csv
      rows: |
        method,area_id,kind,lep_citizens_se
        model,01a,group,10
        model,02a,group,0
        model,01,group,5
        poisson_gamma,01a,language,7
