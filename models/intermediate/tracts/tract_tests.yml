models:
  - name: tract_tests
    description: One row per tract of the county, with the figures and thresholds of Minnesota's rule.
    data_tests:
      - unique_key: {arguments: {columns: [area_id]}}

unit_tests:
  - name: minnesotas_rule_tests_the_whole_population_of_the_countys_inhabited_tracts
    model: tract_tests
    given:
      - {input: ref('tract_totals'), rows: [{area_id: a}, {area_id: a}, {area_id: empty}]}
      - input: ref('tract_measures')
        format: csv
        rows: |
          area_id,measure,value,variance
          a,lep_population,30,16
          a,population,1000,400
          a,citizens,600,100
          empty,lep_population,0,16
          empty,population,0,16
          elsewhere,lep_population,30,16
          elsewhere,population,1000,400
    expect:
      rows: [{area_id: a, lep: 30, variance: 16, population: 1000, designation_share: 0.03, interpreter_share: 0.2}]
