models:
  - name: beta_binomial_cells
    description: The cells of adults, each with its estimation group.
    data_tests:
      - keeps_rows: {arguments: {parent: ref('cells'), parent_condition: status > 0}}
    columns:
      - {name: pattern, description: "{{ doc('joyce_pattern') }}"}
      - {name: estimation_group, description: "{{ doc('joyce_assigned_group') }}"}

unit_tests:
  - name: an_adults_cell_takes_the_estimation_group_of_its_pattern_in_its_own_jurisdiction
    description: A pattern lists its codes in numerical order, and is 74 for a person of no group.
    model: beta_binomial_cells
    given:
      - {input: ref('settings'), rows: [{methods: "[beta_binomial]", has_replicates: true}]}
      - input: ref('language_groups')
        rows:
          - {lmg_code: 2, family: hispanic}
          - {lmg_code: 49, family: aian, estimation_group: 68}
          - {lmg_code: 56, family: asian, estimation_group: 7}
          - {lmg_code: 60, family: asian, estimation_group: 11}
      - input: ref('cells')
        format: csv
        rows: |
          area_id,status,hispanic_group,lmg_codes
          a,0,,[1]
          a,1,,[1]
          a,2,,"[1, 56, 60]"
          a,3,1,"[1, 2, 60]"
          b,4,1,"[1, 2, 60]"
      - input: ref('beta_binomial_groups')
        format: csv
        rows: |
          area_id,pattern,estimation_group
          a,74,74
          a,7+11,7
          a,1+11,11
          b,1+11,1
    expect:
      format: csv
      rows: |
        area_id,status,pattern,estimation_group
        a,1,74,74
        a,2,7+11,7
        a,3,1+11,11
        b,4,1+11,1
