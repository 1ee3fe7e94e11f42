models:
  - name: group_memberships
    description: >-
      One row per number of language minority groups to which a sampled adult belongs, over the whole input (Slud and
      others, 2018, Table 1).
    data_tests:
      - unique_key: {arguments: {columns: [group_count]}}
    columns:
      - name: group_count
        data_type: integer
        description: The number of groups, from 0. Hispanic is one, and only groups that the input identifies count.
      - {name: sampled_adults, data_type: integer, description: Sampled voting-age persons with that many.}
      - {name: voting_age, data_type: double, description: The sum of their weights.}

unit_tests:
  - name: memberships_leave_out_children_and_the_two_totals
    description: Codes 1 and 3 are everyone and all American Indians, and status 0 is a child.
    model: group_memberships
    given:
      - input: ref('cells')
        rows:
          - {lmg_codes: "[1]", status: 1, sample_size: 5, weight_0: 50}
          - {lmg_codes: "[1, 3]", status: 2, sample_size: 1, weight_0: 7}
          - {lmg_codes: "[1, 2]", status: 0, sample_size: 9, weight_0: 90}
          - {lmg_codes: "[1, 3, 27]", status: 4, sample_size: 2, weight_0: 30}
          - {lmg_codes: "[1, 2, 3, 27, 64]", status: 3, sample_size: 1, weight_0: 11}
    expect:
      format: csv
      rows: |
        group_count,sampled_adults,voting_age
        0,6,57
        1,2,30
        3,1,11
