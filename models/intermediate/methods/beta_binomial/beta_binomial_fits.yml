models:
  - name: beta_binomial_fits
    description: "One row per estimation group, stage and class: the fitted μ and M."
    data_tests:
      - unique_key: {arguments: {columns: [model_id]}}
    columns:
      - {name: class, description: "{{ doc('joyce_class') }}"}
      - {name: mean, description: "{{ doc('joyce_mean') }}"}
      - {name: concentration, description: "{{ doc('joyce_concentration') }}"}
      - {name: log_likelihood, description: "{{ doc('log_likelihood') }}"}
