models:
  - name: beta_binomial_classes
    description: The rows that `jurisdiction_classes` publishes.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, family, stage]}}
    columns:
      - {name: class, description: "{{ doc('joyce_class') }}"}
      - {name: classes_formed, description: "{{ doc('joyce_classes_formed') }}"}
      - {name: proxy, description: "{{ doc('joyce_proxy') }}"}
      - {name: terms, description: "{{ doc('joyce_terms') }}"}

unit_tests:
  - name: a_jurisdiction_without_covariates_takes_its_states_commonest_class
    model: beta_binomial_classes
    given:
      - input: ref('beta_binomial_proxy_classes')
        format: csv
        rows: |
          family,stage,state_fips,area_id,class
          asian,lep,1,a,7
          asian,lep,1,b,
          asian,lep,2,c,3
          asian,lep,2,d,3
          asian,lep,3,e,
    expect:
      format: csv
      rows: |
        area_id,class,decided_by
        a,7,proxy
        b,7,commonest_in_state
        c,3,proxy
        d,3,proxy
        e,3,commonest_overall
