models:
  - name: model_fits
    description: One row per model tried. A group with no accepted model keeps its direct estimates.
    data_tests:
      - unique_key: {name: model_fits_has_a_unique_key, arguments: {columns: [model_id]}}
    columns:
      - {name: model_id, data_type: varchar, description: "The model's key: its method and what it is fitted to."}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: model_tier, data_type: varchar, description: "{{ doc('model_tier') }}"}
      - name: stage
        data_type: varchar
        description: "The rate, for the methods that fit each apart: `citizenship`, `lep` or `illiteracy`."
      - {name: estimation_group, data_type: integer, description: "{{ doc('estimation_group') }}"}
      - {name: class, data_type: integer, description: "The class of jurisdictions, for the beta-binomial."}
      - {name: areas_in_fit, data_type: integer, description: Areas whose data enter the fit.}
      - {name: is_accepted, data_type: boolean, description: Whether the model is used.}
      - {name: reason, data_type: varchar, description: Why it was accepted or rejected.}
      - name: notes
        data_type: varchar
        description: Rates that a reduced model fixes, covariates dropped, and data borrowed.
      - {name: log_likelihood, data_type: double, description: "{{ doc('log_likelihood') }}"}
      - {name: aic, data_type: double, description: Akaike's information criterion.}
      - {name: bic, data_type: double, description: "{{ doc('bic') }}"}
      - name: minimum_eigenvalue
        data_type: double
        description: The least eigenvalue of the observed information, for the Dirichlet-multinomial.

unit_tests:
  - name: a_fit_is_named_for_the_group_of_its_estimation_group
    description: Estimation groups 1 to 6 are Hispanic, and 74 is no group. An estimator that is not used has no row.
    model: model_fits
    config: {tags: [beta_binomial, dirichlet_multinomial, fay_herriot]}
    given:
      - {input: ref('language_groups'), rows: [{lmg_code: 2}, {lmg_code: 55, estimation_group: 7}]}
      - {input: ref('dirichlet_multinomial_fits'), rows: [{model_id: a, lmg_code: 55}]}
      - input: ref('beta_binomial_fits')
        rows:
          - {model_id: b, estimation_group: 6}
          - {model_id: c, estimation_group: 7}
          - {model_id: d, estimation_group: 74}
      - input: ref('fay_herriot_fits')
        rows:
          - {model_id: e, lmg_code: 2, is_used: true}
          - {model_id: f, lmg_code: 2, is_used: false}
    expect:
      format: csv
      rows: |
        model_id,method,lmg_code
        a,dirichlet_multinomial,55
        b,beta_binomial,2
        c,beta_binomial,55
        d,beta_binomial,
        e,fay_herriot,2
