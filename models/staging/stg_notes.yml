models:
  - name: stg_notes
    description: One row per warning of the readers. `finding` says what is wrong where the person files are incomplete.
    data_tests:
      - unique_key: {arguments: {columns: [message]}}
