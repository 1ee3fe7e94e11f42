models:
  - name: measured_heterogeneity
    description: >-
      One row per territory, group, rate and post-stratum, for `heterogeneity` and for the allocation's errors.
    data_tests:
      - unique_key: {arguments: {columns: [scope, territory, lmg_code, rate_name], nullable: [post_stratum]}}
    columns:
      - {name: areas, description: "{{ doc('wachter_areas') }}"}
      - {name: mean_rate, description: "{{ doc('wachter_mean_rate') }}"}
      - {name: h_squared, description: "{{ doc('wachter_h_squared') }}"}
      - {name: h, description: "{{ doc('wachter_h') }}"}
      - {name: max_fraction, description: "{{ doc('wachter_max_fraction') }}"}
      - {name: low_sampling_error, description: "{{ doc('low_sampling_error') }}"}

unit_tests:
  - name: heterogeneity_is_the_variance_of_the_rates_less_what_sampling_explains
    description: >-
      The LEP rates give 1/16 − 1/2 · (3/16) · (1/3 + 1/4)/2 = 9/256, with a low error of √(0.25/9). The four states
      agree, so theirs is −3/4 · 3/32. Shares that are all 0 in a sample of 6 have the error √(7/(8² · 9)). An effective
      size below two, a tribal area and an area alone in its state are left out.
    model: measured_heterogeneity
    given:
      - input: ref('domain_rates')
        format: csv
        rows: |
          area_level,area_id,rate_name,rate,effective_size
          county,01001,lep,0.25,4
          county,01003,lep,0.75,5
          county,01005,lep,1,1.5
          aia,0100,lep,1,9
          county,02001,lep,0.5,9
          county,01001,lep_share,0.5,9
      - input: ref('post_stratum_rates')
        format: csv
        rows: |
          area_level,area_id,rate_name,post_stratum,rate,effective_size
          state,01,lep,60+,0.5,3
          state,02,lep,60+,0.5,3
          state,04,lep,60+,0.5,5
          state,05,lep,60+,0.5,5
      - input: ref('local_shares')
        format: csv
        rows: |
          area_level,area_id,rate_name,post_stratum,rate,effective_size
          county,01001,lep_share,all,0,2
          county,01003,lep_share,all,0,4
    expect:
      format: csv
      rows: |
        scope,territory,rate_name,areas,h_squared,h,max_fraction,low_sampling_error,high_sampling_error
        local,01,lep,2,0.03515625,0.1875,0.375,0.16666666666666666,0.25
        between_states,00,lep,4,-0.0703125,0,0,0.125,0
        local,01,lep_share,2,0,0,,0.11023963796102461,0.11023963796102461
