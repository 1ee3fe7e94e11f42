models:
  - name: stg_run
    description: "One row: who made the run, when, and from which options and files."
    data_tests:
      - one_row
