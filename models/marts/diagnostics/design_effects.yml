models:
  - name: design_effects
    description: "One row per estimation group and stage: the design effect of eq. 10, over the whole input."
    data_tests:
      - unique_key: {arguments: {columns: [estimation_group, stage]}}
    columns:
      - {name: estimation_group, data_type: integer, description: "{{ doc('estimation_group') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: sample_size, data_type: integer, description: Sampled persons in the rate's denominator.}
      - {name: rate, data_type: double, description: The direct rate.}
      - {name: variance, data_type: double, description: Its replicate variance.}
      - {name: design_effect, data_type: double, description: What sample sizes are divided by.}
