models:
  - name: beta_binomial_samples
    description: "One row per jurisdiction, estimation group and stage: its class and design-adjusted counts."
    data_tests:
      - unique_key: {arguments: {columns: [area_id, estimation_group, stage]}}
    columns:
      - {name: class, description: "{{ doc('joyce_class') }}"}
      - {name: trials, description: "{{ doc('joyce_trials') }}"}
      - {name: successes, description: "{{ doc('joyce_successes') }}"}

unit_tests:
  - name: trials_are_the_sample_over_the_design_effect_and_successes_keep_the_weighted_rate
    description: In a, 12 adults are 6 trials at a rate of 30/40, and 8 citizens are 2 trials at a rate of 15/30.
    model: beta_binomial_samples
    given:
      - input: ref('beta_binomial_cells')
        format: csv
        rows: |
          area_id,estimation_group,status,sample_size,weight_0
          a,1,1,4,10
          a,1,2,5,15
          a,1,3,3,15
      - input: ref('beta_binomial_groups')
        format: csv
        rows: |
          area_id,pattern,estimation_group
          a,1,1
          a,1+11,1
          b,11,11
      - input: ref('beta_binomial_design_effects')
        format: csv
        rows: |
          estimation_group,stage,design_effect
          1,citizenship,2
          1,lep,4
          1,illiteracy,1.5
      - input: ref('beta_binomial_classes')
        format: csv
        rows: |
          area_id,family,stage,class
          a,hispanic,citizenship,3
          a,asian,citizenship,9
          b,asian,lep,5
    expect:
      format: csv
      rows: |
        area_id,stage,class,trials,successes
        a,citizenship,3,6,4.5
        a,lep,1,2,1
        a,illiteracy,1,2,0
        b,citizenship,1,0,0
        b,lep,5,0,0
        b,illiteracy,1,0,0
