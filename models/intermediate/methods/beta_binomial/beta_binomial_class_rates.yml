models:
  - name: beta_binomial_class_rates
    description: "One row per jurisdiction, family and stage: the count and rate from which classes are formed."
    data_tests:
      - unique_key: {arguments: {columns: [area_id, family, stage]}}
    columns:
      - {name: frequency, description: "{{ doc('joyce_frequency') }}"}
      - name: rate
        description: >-
          The direct rate of all the jurisdiction's Hispanic or Asian adults. The class regression is fitted to its
          arcsine root (Joyce and others, 2012, section 6).

unit_tests:
  - name: a_familys_count_and_rates_take_a_person_of_two_of_its_groups_once
    description: Of 8 Asian adults in the survey, 6 are citizens and 3 are LEP citizens. No Hispanic adult was sampled.
    model: beta_binomial_class_rates
    given:
      - input: ref('language_groups')
        rows:
          - {lmg_code: 2, family: hispanic}
          - {lmg_code: 49, family: aian, estimation_group: 68}
          - {lmg_code: 56, family: asian, estimation_group: 7}
          - {lmg_code: 60, family: asian, estimation_group: 11}
      - input: ref('beta_binomial_population')
        format: csv
        rows: |
          area_id,lmg_codes,origin,voting_age
          a,"[1, 56, 60]",census,100
          a,"[1, 60]",census,20
          a,"[1, 60]",sample_only,900
          a,"[1, 2]",census,50
          a,"[1, 3, 49]",census,7
      - input: ref('cells')
        format: csv
        rows: |
          area_id,lmg_codes,status,weight_0
          a,"[1, 60]",0,50
          a,"[1, 56, 60]",1,2
          a,"[1, 60]",2,3
          a,"[1, 56]",4,3
    expect:
      format: csv
      rows: |
        family,stage,frequency,rate
        asian,citizenship,120,0.75
        asian,lep,120,0.5
        hispanic,citizenship,50,
        hispanic,lep,50,
