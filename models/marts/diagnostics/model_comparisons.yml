models:
  - name: model_comparisons
    description: One row per accepted Dirichlet-multinomial model and type of Slud and others (2018), Table 5.
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, lmg_code, model_type]}}
    columns:
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: model_type, data_type: integer, description: "{{ doc('slud_model_type') }}"}
      - {name: has_converged, data_type: boolean, description: Whether the optimizer converged.}
      - {name: log_likelihood, data_type: double, description: "{{ doc('log_likelihood') }}"}
      - {name: aic, data_type: double, description: Akaike's information criterion.}
      - {name: bic, data_type: double, description: "{{ doc('bic') }}"}
