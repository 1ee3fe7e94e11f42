models:
  - name: cells
    description: One row per place, set of groups and status, with the sum of each of the 81 weights.
    data_tests:
      - keeps_rows: {arguments: {parent: ref('stg_persons'), row_count: sum(sample_size)}}

unit_tests:
  - name: jurisdictions_are_towns_in_town_states_and_kalawao_is_maui
    description: The town lies in two counties, and is one jurisdiction.
    model: cells
    given:
      - input: ref('states')
        rows:
          - {state_fips: "15", is_town_state: false}
          - {state_fips: "55", is_town_state: true}
      - {input: ref('settings'), rows: [{has_towns: true, group_list: 2016}]}
      - {input: ref('race_codes'), rows: []}
      - {input: ref('stg_groups'), rows: []}
      - input: ref('stg_persons')
        format: csv
        rows: |
          state,county,mcd,weight_0
          15,5,,1
          15,9,,2
          55,15,2375,3
          55,87,2375,4
    expect:
      rows:
        - {area_level: county, area_id: "15009", weight_0: 1}
        - {area_level: county, area_id: "15009", weight_0: 2}
        - {area_level: mcd, area_id: "5502375", weight_0: 3}
        - {area_level: mcd, area_id: "5502375", weight_0: 4}
