models:
  - name: fay_herriot_steps
    description: >-
      One row per modelled area and group, with every term of its three rates and their errors. Symbols and sections are
      those of Chand and Alexander. A state is the sum of its areas, and has the errors of its direct estimates.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: voting_age, data_type: double, description: "The direct total of the group's adults."}
      - {name: voting_age_se, data_type: double, description: "Its replicate standard error."}
      - name: citizenship_direct_rate
        data_type: double
        description: >-
          Of citizenship. {{ doc('fay_herriot_step_direct_rate') }}
      - name: citizenship_effective_size
        data_type: double
        description: >-
          Of citizenship. {{ doc('fay_herriot_step_effective_size') }}
      - name: citizenship_regression
        data_type: double
        description: >-
          Of citizenship. {{ doc('fay_herriot_step_regression') }}
      - {name: citizenship_tau2, data_type: double, description: "Of citizenship. {{ doc('fay_herriot_step_tau2') }}"}
      - name: citizenship_arcsine_mse
        data_type: double
        description: >-
          Of citizenship. {{ doc('fay_herriot_step_arcsine_mse') }}
      - {name: citizenship_rate, data_type: double, description: "Of citizenship. {{ doc('fay_herriot_step_rate') }}"}
      - {name: citizenship_mse, data_type: double, description: "Of citizenship. {{ doc('fay_herriot_step_mse') }}"}
      - {name: citizenship_shift, data_type: double, description: "Of citizenship. {{ doc('fay_herriot_step_shift') }}"}
      - {name: lep_direct_rate, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_direct_rate') }}"}
      - name: lep_effective_size
        data_type: double
        description: >-
          Of LEP. {{ doc('fay_herriot_step_effective_size') }}
      - {name: lep_regression, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_regression') }}"}
      - {name: lep_tau2, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_tau2') }}"}
      - {name: lep_arcsine_mse, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_arcsine_mse') }}"}
      - {name: lep_rate, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_rate') }}"}
      - {name: lep_mse, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_mse') }}"}
      - {name: lep_shift, data_type: double, description: "Of LEP. {{ doc('fay_herriot_step_shift') }}"}
      - name: illiteracy_direct_rate
        data_type: double
        description: >-
          Of illiteracy. {{ doc('fay_herriot_step_direct_rate') }}
      - name: illiteracy_effective_size
        data_type: double
        description: >-
          Of illiteracy. {{ doc('fay_herriot_step_effective_size') }}
      - name: illiteracy_regression
        data_type: double
        description: >-
          Of illiteracy. {{ doc('fay_herriot_step_regression') }}
      - {name: illiteracy_tau2, data_type: double, description: "Of illiteracy. {{ doc('fay_herriot_step_tau2') }}"}
      - name: illiteracy_arcsine_mse
        data_type: double
        description: >-
          Of illiteracy. {{ doc('fay_herriot_step_arcsine_mse') }}
      - {name: illiteracy_rate, data_type: double, description: "Of illiteracy. {{ doc('fay_herriot_step_rate') }}"}
      - {name: illiteracy_mse, data_type: double, description: "Of illiteracy. {{ doc('fay_herriot_step_mse') }}"}
      - {name: illiteracy_shift, data_type: double, description: "Of illiteracy. {{ doc('fay_herriot_step_shift') }}"}
      - name: lep_citizens
        data_type: double
        description: >-
          The adults times the first two rates, each with its shift.
      - name: lep_citizens_se
        data_type: double
        description: >-
          The root of the product of those three factors' mean squares, less the count's square.
