models:
  - name: beta_binomial_design_effects
    description: The rows that `design_effects` publishes.
    data_tests:
      - unique_key: {arguments: {columns: [estimation_group, stage]}}
    columns:
      - {name: sample_size, description: "{{ doc('joyce_national_sample') }}"}
      - {name: rate, description: "{{ doc('joyce_national_rate') }}"}
      - {name: variance, description: "{{ doc('joyce_national_variance') }}"}
      - {name: design_effect, description: "{{ doc('joyce_design_effect') }}"}

unit_tests:
  - name: a_design_effect_is_the_replicate_variance_over_the_binomial_one
    description: >-
      Citizenship is 1/4, with replicates of 3/8 and 1/2, so its variance is 4/80 · 5/64 = 1/256. A simple sample of 96
      has 1/512. A rate with no variance keeps its sample size.
    model: beta_binomial_design_effects
    overrides: {macros: {under_all_weights: "[weight_0, weight_1, weight_2]"}}
    given:
      - {input: ref('settings'), rows: [{methods: "[beta_binomial]", has_replicates: true}]}
      - input: ref('beta_binomial_cells')
        format: csv
        rows: |
          estimation_group,status,sample_size,weight_0,weight_1,weight_2
          1,1,64,240,200,160
          1,2,24,40,60,80
          1,4,8,40,60,80
    expect:
      format: csv
      rows: |
        stage,sample_size,rate,variance,design_effect
        citizenship,96,0.25,0.00390625,2
        lep,32,0.5,0,1
        illiteracy,8,1,0,1
