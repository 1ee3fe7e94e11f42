models:
  - name: tribal_area_changes
    description: >-
      One row per area whose tables have its American Indians with limited English both in the last list's years and
      later: their growth, and that of a tribal area's adult citizens.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id]}}

unit_tests:
  - name: a_tribal_area_changes_as_its_best_table_does
    description: >-
      A dispersion of a quarter of the usual steadies by 25 persons. B16005C comes before B16008, and a county's other
      languages say nothing of tribes.
    model: tribal_area_changes
    given:
      - {input: ref('settings'), rows: [{forecast_year: 2024}]}
      - {input: ref('stg_official'), rows: [{year: 2019}]}
      - input: ref('forecast_constants')
        rows: [{name: steadying_persons, value: 100}, {name: table_dispersion, value: 16}, {name: tribal_trend, value: 0}]
      - input: ref('table_measures')
        format: csv
        rows: |
          table_id,year,span,area_level,area_id,measure,value,dispersion
          B16008,2019,5,aia,grows,other_lep_citizens,25,4
          B16008,2024,5,aia,grows,other_lep_citizens,125,4
          B16008,2019,5,aia,grows,citizens,975,4
          B16008,2024,5,aia,grows,citizens,1225,4
          B16008,2019,5,aia,both,other_lep_citizens,100,16
          B16008,2024,5,aia,both,other_lep_citizens,700,16
          B16005C,2019,5,aia,both,lep_persons,100,16
          B16005C,2024,5,aia,both,lep_persons,0,16
          B16008,2019,5,county,county,other_lep_citizens,100,16
          B16008,2024,5,county,county,other_lep_citizens,700,16
    expect:
      format: csv
      rows: |
        area_id,table_id,growth,citizens_growth
        grows,B16008,3,1.25
        both,B16005C,0.5,
