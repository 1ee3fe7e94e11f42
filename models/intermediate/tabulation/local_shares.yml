models:
  - name: local_shares
    description: One row per local area and group of its state, with the LEP share, zeros included.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: rate, description: "{{ doc('wachter_rate') }}"}
      - {name: effective_size, description: "{{ doc('wachter_size') }}"}

unit_tests:
  - name: a_local_share_is_zero_where_no_member_was_sampled
    description: Its effective size is all the area's sampled citizens over the design effect in the group's state.
    model: local_shares
    given:
      - input: ref('domain_rates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,rate_name,rate,design_effect
          state,01,2,lep_share,0.125,2
          county,01001,2,lep_share,0.25,2
          county,01001,2,lep,0.5,4
      - input: ref('domain_profiles')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens_sampled
          county,01001,1,40
          county,01001,2,10
          county,01003,1,30
          county,02001,1,20
          aia,0100,1,10
    expect:
      rows:
        - {area_id: "01001", lmg_code: 2, rate: 0.25, effective_size: 20}
        - {area_id: "01003", lmg_code: 2, rate: 0, effective_size: 15}
