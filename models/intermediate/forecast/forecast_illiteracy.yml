models:
  - name: forecast_illiteracy
    description: "One row per domain of a group: its illiteracy rate, and where that comes from."
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}
