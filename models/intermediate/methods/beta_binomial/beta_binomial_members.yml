models:
  - name: beta_binomial_members
    description: One row per area, group, and jurisdiction and estimation group of its members.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, local_area_id, estimation_group]}}
    columns:
      - name: local_area_id
        description: j, the jurisdiction whose rates apply to these persons (Joyce and others, 2012, eq. 15).
      - {name: estimation_group, description: "{{ doc('joyce_assigned_group') }}"}
      - {name: voting_age, description: "{{ doc('joyce_census_count') }}"}

unit_tests:
  - name: sampled_members_count_only_in_an_area_that_the_census_counts_lack
    description: The census counts lack county 01003 and tribal area 0020, which lies in a county that they have.
    model: beta_binomial_members
    given:
      - input: ref('beta_binomial_population')
        format: csv
        rows: |
          state_fips,area_level,area_id,aia_id,lmg_codes,pattern,origin,voting_age
          01,county,01001,0010,[49],68,census,100
          01,county,01001,0010,[49],68,sample_only,7
          01,county,01001,0020,[49],68,sample_only,30
          01,county,01003,,[49],68,survey,20
      - input: ref('beta_binomial_groups')
        rows:
          - {area_id: "01001", pattern: "68", estimation_group: 68}
          - {area_id: "01003", pattern: "68", estimation_group: 68}
    expect:
      format: csv
      rows: |
        area_id,local_area_id,is_in_census_counts,voting_age,from_survey
        01,01001,true,100,0
        01,01003,true,20,20
        01001,01001,true,100,0
        01003,01003,false,20,20
        0010,01001,true,100,0
        0020,01001,false,30,30
