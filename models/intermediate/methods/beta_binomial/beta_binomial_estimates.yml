models:
  - name: beta_binomial_estimates
    description: One row per area and group by the 2011 method.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: voting_age, description: "{{ doc('joyce_census_count') }}"}
      - {name: citizens, description: "{{ doc('joyce_citizens') }}"}
      - {name: lep_citizens, description: "{{ doc('joyce_lep_citizens') }}"}
      - {name: illiterate_lep_citizens, description: "{{ doc('joyce_illiterate') }}"}
      - {name: lep_citizens_se, description: "{{ doc('lep_citizens_se') }}"}

unit_tests:
  - name: a_beta_binomial_estimate_carries_the_error_of_its_own_base
    model: beta_binomial_estimates
    given:
      - input: ref('beta_binomial_counts')
        format: csv
        rows: |
          area_level,area_id,lmg_code,base_code
          county,a,1,1
          county,a,49,1
          aia,b,3,3
          aia,b,49,3
      - input: ref('beta_binomial_errors')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens_se
          county,a,1,50
          county,a,49,5
          aia,b,1,40
          aia,b,3,30
          aia,b,49,4
    expect:
      format: csv
      rows: |
        area_id,lmg_code,model_tier,citizens_se,base_citizens_se
        a,49,empirical_bayes,5,50
        b,49,empirical_bayes,4,30
