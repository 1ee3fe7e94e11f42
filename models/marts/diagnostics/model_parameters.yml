models:
  - name: model_parameters
    description: One row per parameter of a fitted model.
    data_tests:
      - unique_key: {arguments: {columns: [model_id, term], nullable: [stage]}}
      - found_in: {arguments: {parent: ref('model_fits'), columns: [model_id]}}
    columns:
      - {name: model_id, data_type: varchar, description: "The model's key: its method and what it is fitted to."}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: model_tier, data_type: varchar, description: "{{ doc('model_tier') }}"}
      - {name: is_accepted, data_type: boolean, description: Whether the model is used.}
      - name: stage
        data_type: varchar
        description: "`citizenship`, `lep`, `illiteracy`, or `precision` for the Dirichlet-multinomial's log τ."
      - name: term
        data_type: varchar
        description: >-
          `intercept` or a covariate, on the logit or arcsine scale; `tau2`; or the beta's `mean` or `concentration`.
      - {name: estimate, data_type: double, description: Its estimate. A concentration may be infinite.}
      - {name: standard_error, data_type: double, description: "Its standard error, where it has one."}

unit_tests:
  - name: each_parameter_keeps_its_own_estimate_and_error
    description: Of the Fay-Herriot fits, only one that is both used and accepted has parameters.
    model: model_parameters
    config: {tags: [beta_binomial, dirichlet_multinomial, fay_herriot]}
    given:
      - {input: ref('model_fits'), rows: [{model_id: a}, {model_id: b}, {model_id: c}, {model_id: d}]}
      - input: ref('dirichlet_multinomial_fits')
        format: csv
        rows: |
          model_id,stages,terms,estimates,standard_errors
          a,"[citizenship, lep]","[intercept, c15]","[1, 2]","[0.25, 0.5]"
      - input: ref('beta_binomial_fits')
        rows: [{model_id: b, stage: lep, mean: 0.5, concentration: 16, mean_se: 0.125, concentration_se: 4}]
      - input: ref('fay_herriot_fits')
        format: csv
        rows: |
          model_id,stage,is_used,is_accepted,terms,estimates,standard_errors,tau2,tau2_se
          c,lep,true,true,[intercept],[3],[0.75],0.25,0.0625
          c,lep,false,true,[intercept],[4],[1],0.5,0.125
          d,lep,true,false,,,,,
    expect:
      format: csv
      rows: |
        model_id,stage,term,estimate,standard_error
        a,citizenship,intercept,1,0.25
        a,lep,c15,2,0.5
        b,lep,mean,0.5,0.125
        b,lep,concentration,16,4
        c,lep,intercept,3,0.75
        c,lep,tau2,0.25,0.0625
