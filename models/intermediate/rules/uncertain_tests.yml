models:
  - name: uncertain_tests
    description: The threshold tests that have any chance of being met, with the estimates and errors that decide it.
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: chances_start_from_what_the_area_sampled_and_never_from_certainty
    description: >-
      The group sampled 18 LEP citizens among 198 adults, and none was illiterate, so its pooled rates are 1/20 for
      illiteracy and 1/200 for LEP. Area a has five effective LEP citizens, b none among 50 adults, and c a posterior
      that replaces its prediction. Area d is of a group with illiterate persons, and its figures stand as they are. So
      do those of e, which are a forecast.
    model: uncertain_tests
    config: {tags: [dirichlet_multinomial]}
    given:
      - input: ref('direct_estimates')
        rows:
          - {area_level: state, lmg_code: 2, sample_size: 198, lep_citizens_sampled: 18, voting_age: 1000,
             lep_citizens: 0, illiterate_lep_citizens: 0}
          - {area_level: state, lmg_code: 27, sample_size: 198, lep_citizens_sampled: 18, voting_age: 1000,
             lep_citizens: 100, illiterate_lep_citizens: 5}
      - {input: ref('language_figures'), rows: []}
      - input: ref('combined_estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,model_tier,sample_size,voting_age,lep_citizens,lep_citizens_se,illiteracy_rate,illiteracy_rate_se,is_forecast
          direct,county,a,2,direct,5,1000,100,10,0,0,false
          direct,county,b,2,direct,50,1000,0,0,,,false
          dirichlet_multinomial,county,c,2,full,9,1000,100,50,0.02,0.2,false
          fay_herriot,county,d,27,eblup,9,1000,100,50,0.02,0.2,false
          dirichlet_multinomial,state,e,2,full,9,1000,100,50,0.02,0.2,true
      - input: ref('dirichlet_multinomial_posteriors')
        format: csv
        rows: |
          area_level,area_id,lmg_code,quantity,expected,within,total_term
          county,c,2,lep_citizens,80,900,1600
          county,c,2,illiteracy_rate,0.25,0.25,0
          state,e,2,lep_citizens,80,900,1600
      - input: ref('threshold_tests')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,can_qualify,count_threshold
          direct,county,a,2,true,50
          direct,county,b,2,true,50
          dirichlet_multinomial,county,c,2,true,50
          fay_herriot,county,d,27,true,50
          dirichlet_multinomial,state,e,2,true,50
    expect:
      rows:
        - {area_id: a, lep_citizens: 100, illiteracy_rate: 0.04}
        - {area_id: b, lep_citizens: 4, illiteracy_rate: 0.05}
        - {area_id: c, lep_citizens: 80, illiteracy_rate: 0.25}
        - {area_id: d, lep_citizens: 100, illiteracy_rate: 0.02}
        - {area_id: e, lep_citizens: 100, illiteracy_rate: 0.02}
