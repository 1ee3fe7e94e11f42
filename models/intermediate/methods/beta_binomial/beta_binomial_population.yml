models:
  - name: beta_binomial_population
    description: One row per place and pattern of groups, with its voting-age count and where that comes from.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, lmg_codes, origin], nullable: [aia_id, anrc_id, hispanic_group]}}
    columns:
      - {name: pattern, description: "{{ doc('joyce_pattern') }}"}
      - {name: voting_age, description: "{{ doc('joyce_census_count') }}"}
      - name: origin
        description: >-
          `census`; `survey` in a jurisdiction that the census counts lack; or `sample_only` for the survey's count in
          one that they have.

unit_tests:
  - name: the_surveys_adults_are_the_population_only_where_the_census_counts_leave_a_jurisdiction_out
    model: beta_binomial_population
    given:
      - {input: ref('settings'), rows: [{methods: "[beta_binomial]", has_replicates: true}]}
      - input: ref('language_groups')
        rows:
          - {lmg_code: 2, family: hispanic}
          - {lmg_code: 49, family: aian, estimation_group: 68}
          - {lmg_code: 56, family: asian, estimation_group: 7}
          - {lmg_code: 60, family: asian, estimation_group: 11}
      - input: ref('stg_census_counts')
        format: csv
        rows: |
          area_id,hispanic_group,lmg_codes,voting_age
          a,1,"[1, 2]",60
          a,1,"[1, 2]",40
      - input: ref('cells')
        format: csv
        rows: |
          area_id,lmg_codes,status,weight_0
          a,"[1, 60]",2,7
          b,"[1, 60]",0,50
          b,"[1, 60]",1,5
          b,"[1, 60]",3,15
    expect:
      format: csv
      rows: |
        area_id,pattern,origin,voting_age
        a,1,census,100
        a,11,sample_only,7
        b,11,survey,20
