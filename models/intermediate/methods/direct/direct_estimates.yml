models:
  - name: direct_estimates
    description: "One row per area and group: weighted sums, with replicate standard errors."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: sample_size, description: "{{ doc('slud_sampled_adults') }}"}
      - {name: citizens_sampled, description: "{{ doc('slud_sampled_citizens') }}"}
      - {name: lep_citizens_sampled, description: "{{ doc('slud_sampled_lep_citizens') }}"}
      - {name: illiterate_lep_citizens_sampled, description: "{{ doc('slud_sampled_illiterate') }}"}
      - {name: voting_age, description: "{{ doc('slud_direct_adults') }}"}
      - {name: citizens, description: "{{ doc('slud_direct_citizens') }}"}
      - {name: lep_citizens, description: "{{ doc('slud_direct_lep_citizens') }}"}
      - {name: illiterate_lep_citizens, description: "{{ doc('slud_direct_illiterate') }}"}
      - {name: base_citizens, description: "{{ doc('slud_direct_base') }}"}
      - {name: voting_age_se, description: "{{ doc('slud_direct_se') }}"}
      - {name: citizens_se, description: "{{ doc('slud_direct_se') }}"}
      - {name: lep_citizens_se, description: "{{ doc('slud_direct_se') }}"}
      - {name: illiterate_lep_citizens_se, description: "{{ doc('slud_direct_se') }}"}
      - {name: base_citizens_se, description: "{{ doc('slud_direct_se') }}"}
      - {name: lep_share_se, description: "{{ doc('slud_direct_se') }}"}
      - {name: illiteracy_rate_se, description: "{{ doc('slud_direct_se') }}"}

unit_tests:
  - name: a_direct_error_is_the_replicates_spread_around_the_full_sample_estimate
    description: >-
      Replicates that are 2 and 4 above the estimate give a variance of 4/80 · 20 = 1. A tribal area's base is its
      American Indian and Alaska Native citizens.
    model: direct_estimates
    given:
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens,lep_citizens
          county,a,1,"[900, 916, 932]",
          county,a,49,"[100, 104, 108]","[10, 12, 14]"
          aia,b,1,"[500, 500, 500]",
          aia,b,3,"[200, 208, 184]",
          aia,b,49,"[50, 48, 46]","[0, 0, 0]"
      - input: ref('domain_rates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,rate_name,variance
          county,a,49,lep_share,0.015625
          county,a,49,lep,0.0625
          county,a,49,illiteracy,0.25
          aia,b,49,lep,0
    expect:
      format: csv
      rows: |
        citizens,citizens_se,lep_citizens_se,base_citizens,base_citizens_se,lep_share_se,lep_rate_se,illiteracy_rate_se
        100,2,1,900,8,0.125,0.25,0.5
        50,1,0,200,4,,0,
