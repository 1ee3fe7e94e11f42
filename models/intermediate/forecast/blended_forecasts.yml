models:
  - name: blended_forecasts
    description: >-
      One row per domain of the chosen states: each source's figure and weight, and their blend with its variance.
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
