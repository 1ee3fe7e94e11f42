models:
  - name: input_files
    description: >-
      One row per input file, with its checksum. Building it loads the schema `inputs` from the vars, if any are given,
      or from the synthetic sample if nothing is loaded. Every other model finds the options in `settings`.
    config: {pre_hook: "{{ vra203.describe_run() }}", post_hook: "{{ vra203.load_seeds() }}"}
    data_tests:
      - unique_key: {arguments: {columns: [role, path]}}
