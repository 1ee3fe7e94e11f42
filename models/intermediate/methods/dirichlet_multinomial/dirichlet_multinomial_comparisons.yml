models:
  - name: dirichlet_multinomial_comparisons
    description: One row per accepted model and type of Table 5.
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, lmg_code, model_type]}}
    columns:
      - {name: model_type, description: "{{ doc('slud_model_type') }}"}
      - {name: log_likelihood, description: "{{ doc('log_likelihood') }}"}
      - {name: bic, description: "{{ doc('bic') }}"}
