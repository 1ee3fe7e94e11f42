models:
  - name: domain_rates
    description: One row per area, group and rate, with its replicate variance and effective sample size.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, rate_name]}}
    columns:
      - {name: rate_name, description: "{{ doc('rate_name') }}"}
      - name: rate
        description: The direct rate, `numerator` over `denominator`. It is p in Chand and Alexander, section 2.
      - {name: variance, description: "{{ doc('slud_direct_variance') }}"}
      - name: design_effect
        description: >-
          Σ n·V̂ / Σ p(1 − p) over the group's local areas, or over all groups' where it has too few. It is at least 1.
      - {name: effective_size, description: "{{ doc('chand_effective_size') }}"}

unit_tests:
  - name: a_rate_is_formed_within_each_replicate
    description: >-
      In a, illiteracy is 1/2, with replicates of 3/4 and, for want of a denominator, 0. Its variance is 4/80 · (1/16 +
      1/4). In b there is no citizen, and so no rate among citizens.
    model: domain_rates
    given:
      - input: ref('group_totals')
        rows:
          - {area_id: a, voting_age: "[128, 128, 128]", citizens: "[64, 80, 96]", lep_citizens: "[16, 20, 0]",
             illiterate_lep_citizens: "[8, 15, 0]", base_citizens: "[128, 160, 200]", voting_age_sampled: 9,
             citizens_sampled: 5, lep_citizens_sampled: 2, illiterate_lep_citizens_sampled: 1,
             base_citizens_sampled: 12}
          - {area_id: b, voting_age: "[10, 20, 30]", citizens: "[0, 0, 0]", lep_citizens: "[0, 0, 0]",
             illiterate_lep_citizens: "[0, 0, 0]", base_citizens: "[50, 60, 70]", voting_age_sampled: 1,
             citizens_sampled: 0, lep_citizens_sampled: 0, illiterate_lep_citizens_sampled: 0, base_citizens_sampled: 4}
    expect:
      format: csv
      rows: |
        area_id,rate_name,rate,variance,effective_size
        a,citizenship,0.5,0.00390625,9
        a,lep,0.25,0.003125,5
        a,illiteracy,0.5,0.015625,2
        a,lep_share,0.125,0.00078125,12
        b,citizenship,0,0,1
        b,lep,,,0
        b,illiteracy,,,0
        b,lep_share,0,0,4

  - name: a_group_pools_its_design_effect_over_five_local_areas_or_takes_that_of_all_groups
    description: >-
      The effect is Σ n·V / Σ p(1 − p), where V is 1/256 or 0. Group 2 has 3/1 from a to e, without the small sample,
      the rate of 0 or the state. Group 56 has 0/1.25, which is raised to 1. Group 60 has one area, and takes (3 + 0 +
      2)/(1 + 1.25 + 0.25).
    model: domain_rates
    # The four rates share the formula, so the share alone is kept.
    overrides: {macros: {nested_rates: {}}}
    given:
      - input: ref('group_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,lep_citizens,base_citizens,lep_citizens_sampled,base_citizens_sampled
          county,a,2,"[2, 3, 4]","[8, 8, 8]",1,96
          county,b,2,"[2, 3, 4]","[8, 8, 8]",1,96
          county,c,2,"[2, 3, 4]","[8, 8, 8]",1,96
          county,d,2,"[2, 3, 4]","[8, 8, 8]",1,96
          county,e,2,"[4, 5, 6]","[8, 8, 8]",1,384
          county,f,2,"[4, 5, 6]","[8, 8, 8]",1,9
          county,g,2,"[0, 1, 2]","[8, 8, 8]",1,30
          state,s,2,"[4, 5, 6]","[8, 8, 8]",1,960
          county,a,56,[4],[8],1,10
          county,b,56,[4],[8],1,10
          county,c,56,[4],[8],1,10
          county,d,56,[4],[8],1,10
          county,e,56,[4],[8],1,10
          county,a,60,"[4, 5, 6]","[8, 8, 8]",1,512
    expect:
      format: csv
      rows: |
        area_id,lmg_code,design_effect,effective_size
        a,2,3,32
        b,2,3,32
        c,2,3,32
        d,2,3,32
        e,2,3,128
        f,2,3,3
        g,2,3,10
        s,2,3,320
        a,56,1,10
        b,56,1,10
        c,56,1,10
        d,56,1,10
        e,56,1,10
        a,60,2,256
