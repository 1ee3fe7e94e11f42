models:
  - name: beta_binomial_proxy_classes
    description: "One row per jurisdiction, family and stage: its proxy, and its class if it has a proxy."
    data_tests:
      - unique_key: {arguments: {columns: [area_id, family, stage]}}
