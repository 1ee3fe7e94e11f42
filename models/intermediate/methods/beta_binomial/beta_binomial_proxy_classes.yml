models:
  - name: beta_binomial_proxy_classes
    description: "One row per jurisdiction, family and stage: its proxy, and its class if it has a proxy."
    data_tests:
      - unique_key: {arguments: {columns: [area_id, family, stage]}}
    columns:
      - {name: class, description: "{{ doc('joyce_class') }}"}
      - {name: classes_formed, description: "{{ doc('joyce_classes_formed') }}"}
      - {name: proxy, description: "{{ doc('joyce_proxy') }}"}
      - {name: terms, description: "{{ doc('joyce_terms') }}"}
      - name: regression
        description: The rows of `class_regressions`, as a list on the first row of each family and stage.
