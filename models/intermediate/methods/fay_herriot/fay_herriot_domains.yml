models:
  - name: fay_herriot_domains
    description: One row per area, group and rate to predict, with its direct rate and covariates.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, rate_name]}}
    columns:
      - {name: direct_rate, description: "{{ doc('chand_direct_rate') }}"}
      - {name: direct_variance, description: "{{ doc('slud_direct_variance') }}"}
      - {name: effective_size, description: "{{ doc('chand_effective_size') }}"}
      - name: group_share
        description: >-
          A covariate in x (Chand and Alexander, section 2): 2·arcsin√ of the group's proportion of the area's adults.
      - {name: foreign_born, description: "{{ doc('slud_c10') }}"}
      - {name: no_college, description: "{{ doc('slud_c4') }}"}
      - {name: other_language, description: "{{ doc('slud_c8') }}"}

unit_tests:
  - name: without_census_counts_every_local_area_of_a_sampled_state_is_a_fay_herriot_domain
    description: The group is a quarter of the adults in 01001, and was not sampled in 01003 or in state 02.
    model: fay_herriot_domains
    given:
      - &settings {input: ref('settings'), rows: [{methods: "[dirichlet_multinomial, fay_herriot]", mspe: design}]}
      - {input: ref('stg_census_counts'), rows: []}
      - input: ref('domain_rates')
        format: csv
        rows: |
          area_level,area_id,lmg_code,rate_name,rate,variance,effective_size,numerator
          state,01,2,lep,0.5,0.25,6,10
          county,01001,2,lep,0.5,0.25,6,10
          county,01001,2,lep_share,0.125,0.25,6,10
      - input: ref('domain_profiles')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age,foreign_born,no_college,other_language
          county,01001,1,160,20,80,60
          county,01001,2,40,10,10,10
          county,01003,1,80,0,20,10
          county,02001,1,80,0,20,10
          aia,0100,1,80,0,20,10
    expect:
      format: sql
      rows: |
        select 'county' as area_level, 'jurisdiction' as area_kind, 2 as lmg_code, 'lep' as rate_name, *
        from (values
          ('01001', 0.5, 0.25, 6, 10, 40, 2 * asin(0.5), 0.125, 0.5, 0.375),
          ('01003', null, null, 0, 0, 0, 0, 0, 0.25, 0.125)
        ) as expected (
          area_id, direct_rate, direct_variance, effective_size, numerator, voting_age, group_share, foreign_born,
          no_college, other_language
        )

  - name: with_census_counts_an_unsampled_fay_herriot_domain_needs_counted_members
    model: fay_herriot_domains
    given:
      - *settings
      - input: ref('stg_census_counts')
        format: csv
        rows: |
          area_id,lmg_codes,voting_age
          01003,"[1, 2]",5
          01005,"[1, 2]",0
          01005,[1],90
      - input: ref('domain_rates')
        rows:
          - {area_level: state, area_id: "01", lmg_code: 2, rate_name: lep}
          - {area_level: county, area_id: "01001", lmg_code: 2, rate_name: lep}
      - input: ref('domain_profiles')
        format: csv
        rows: |
          area_level,area_id,lmg_code,voting_age
          county,01001,1,100
          county,01003,1,100
          county,01005,1,100
    expect: {rows: [{area_id: "01001"}, {area_id: "01003"}]}
