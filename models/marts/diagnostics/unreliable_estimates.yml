models:
  - name: unreliable_estimates
    description: "Slud and others (2018), Table 8: how many LEP shares have a large coefficient of variation."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_kind, families, cv_above]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('survey_method') }}"}
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: families, data_type: varchar, description: "`asian_and_hispanic` or `aian`."}
      - {name: cv_above, data_type: double, description: "The limit: 0.6 or 1."}
      - {name: domains, data_type: integer, description: "{{ doc('domains') }}"}
      - {name: direct_domains_above, data_type: integer, description: Domains above it by the direct variance.}
      - {name: model_domains_above, data_type: integer, description: Domains above it by the MSPE.}

unit_tests:
  - name: an_estimate_is_unreliable_only_above_the_limit
    model: unreliable_estimates
    given:
      - input: ref('precision_pairs')
        format: csv
        rows: |
          families,direct_cv,model_cv
          aian,0.6,0.5
          aian,1,0.6
          aian,2,1
          asian_and_hispanic,0.5,2
    expect:
      format: csv
      rows: |
        families,cv_above,domains,direct_domains_above,model_domains_above
        aian,0.6,3,2,1
        aian,1,3,1,0
        asian_and_hispanic,0.6,1,0,1
        asian_and_hispanic,1,1,0,1
