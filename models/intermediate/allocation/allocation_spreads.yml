models:
  - name: allocation_spreads
    description: "One row per group: the squared max-fraction of each rate, from which allocation's error follows."
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code]}}

unit_tests:
  - name: a_spread_is_pooled_over_states_and_a_group_with_none_takes_that_of_all
    description: >-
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
