models:
  - name: design_effects
    description: >-
      One row per estimation group and stage: the design effect over the whole input (Joyce and others, 2012, eq. 10).
    data_tests:
      - unique_key: {arguments: {columns: [estimation_group, stage]}}
    columns:
      - {name: estimation_group, data_type: integer, description: "{{ doc('estimation_group') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('joyce_national_sample') }}"}
      - {name: rate, data_type: double, description: "{{ doc('joyce_national_rate') }}"}
      - {name: variance, data_type: double, description: "{{ doc('joyce_national_variance') }}"}
      - {name: design_effect, data_type: double, description: "{{ doc('joyce_design_effect') }}"}
