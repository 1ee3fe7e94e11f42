models:
  - name: county_bases
    description: "One row per method and county: all its voting-age citizens, from the CVAP tabulation or its PUMAs."
    data_tests:
      - unique_key: {arguments: {columns: [method, county_id]}}

unit_tests:
  - name: a_countys_base_is_its_control_or_else_the_sum_of_its_parts_of_pumas
    description: >-
      County a is half of p and all of q, where the model has no estimate. The replicates of q give the variance (8² +
      4²)/20 = 4, so the model's error is the root of 1.5² + 4.
    model: county_bases
    given:
      - input: ref('survey_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,base_citizens,base_citizens_se
          direct,puma,p,2,400,7.5
          model,puma,p,2,800,3
          model,puma,p,27,800,3
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens
          puma,p,1,"[400, 430, 415]"
          puma,q,1,"[100, 108, 104]"
          puma,q,2,"[10, 10, 10]"
      - input: ref('allocation_factors')
        format: csv
        rows: |
          puma_id,county_id,family,fraction,control,control_se
          p,a,total,0.5,,
          q,a,total,1,,
          p,b,total,0.5,1000,10
          p,a,hispanic,0.25,,
    expect:
      format: csv
      rows: |
        method,county_id,base_citizens,base_citizens_se
        direct,a,300,4.25
        model,a,500,2.5
        direct,b,1000,10
        model,b,1000,10
