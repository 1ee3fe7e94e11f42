models:
  - name: county_controls
    description: "One row per county and Asian or tribal family: the factor that controls it to the CVAP tabulation."
    data_tests:
      - unique_key: {arguments: {columns: [county_id, family]}}

unit_tests:
  - name: a_control_is_steadied_by_three_persons_on_both_sides
    description: >-
      A citizen's mean weight is 10, so three persons weigh 15 in half of the PUMA. The Asian scale is (55 + 15)/(20 +
      15) and the tribal one (0 + 15)/(10 + 15). Hispanic Asians and non-citizens do not count.
    model: county_controls
    given:
      - {input: ref('forecast_constants'), rows: [{name: steadying_records, value: 3}]}
      - {input: ref('settings'), rows: [{has_race: true}]}
      - input: ref('cells')
        format: csv
        rows: |
          area_id,status,hispanic_group,is_asian_alone,is_american_indian_alone,sample_size,weight_0
          p,2,,true,false,4,40
          p,3,1,true,false,2,20
          p,2,,false,true,2,20
          p,1,,true,false,1,500
      - input: ref('allocation_factors')
        format: csv
        rows: |
          puma_id,county_id,family,fraction,control
          p,a,asian,0.5,55
          p,a,aian,0.5,0
          p,a,hispanic,0.5,30
          p,b,asian,0.5,
    expect: {rows: [{county_id: a, family: asian, scale: 2}, {county_id: a, family: aian, scale: 0.6}]}
