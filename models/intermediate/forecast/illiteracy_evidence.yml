models:
  - name: illiteracy_evidence
    description: >-
      One row per domain of a group: its illiteracy in the person files and on the last list, and its group's usual
      rate.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}

unit_tests:
  - name: illiteracy_is_gathered_from_the_list_the_sample_and_the_group
    description: >-
      Hispanic citizens have the mean rate of their listed places, Koreans their shipped rate, and Navajo that of all
      listed groups. County c has an official rate that was rounded to below the nation's.
    model: illiteracy_evidence
    given:
      - {input: ref('national_illiteracy'), rows: [{rate: 0.1249}]}
      - input: ref('group_illiteracy_rates')
        rows: [{lmg_code: 2, illiteracy_rate: 0.9}, {lmg_code: 64, illiteracy_rate: 0.0625}]
      - input: ref('sampled_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,lep_citizens,lep_citizens_se,illiterate_lep_citizens,illiteracy_rate_se
          direct,state,s,2,64,16,16,0.25
      - input: ref('stg_official')
        format: csv
        rows: |
          year,area_level,area_id,lmg_code,is_covered,meets_illiteracy,lep_citizens,illiteracy_rate,illiteracy_rate_se
          2019,county,a,2,false,false,30,0,0.25
          2019,county,b,2,true,true,10,1,0.125
          2019,county,c,2,true,true,0,0.12,0.125
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,kind,method,area_level,area_id,lmg_code,date,allocated_lep_citizens,sampling_variance,allocated_illiteracy_rate,allocated_illiteracy_rate_se
          1,group,direct,county,a,2,2022,16,32,0.5,0.125
          2,group,direct,county,c,2,2022,,,,
          3,group,direct,county,a,64,2022,,,,
          4,group,direct,county,a,27,2022,,,,
          5,group,direct,state,s,2,2022,,,,
          6,language,direct,county,a,-1,2022,,,,
    expect:
      format: csv
      rows: |
        domain_id,sampled_lep_citizens,sampled_rate,sampled_variance,sampled_persons,official_rate,official_variance,age,is_covered,usual_rate
        1,16,0.5,0.015625,8,0,0.0625,5,false,0.25
        2,,,,,0.125,0.015625,5,true,0.25
        3,,,,,0,,,false,0.0625
        4,,,,,0,,,false,0.25
        5,0,0.25,0.0625,16,0,,,false,0.25
