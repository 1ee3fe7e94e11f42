models:
  - name: fay_herriot_rates
    description: One row per area, group and rate that Fay-Herriot predicts, unsampled areas included.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, rate_name]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: rate_name, data_type: varchar, description: "{{ doc('rate_name') }}"}
      - {name: effective_size, data_type: double, description: "{{ doc('chand_effective_size') }}"}
      - {name: direct_rate, data_type: double, description: "{{ doc('chand_direct_rate') }}"}
      - {name: arcsine_estimate, data_type: double, description: "{{ doc('chand_arcsine_estimate') }}"}
      - {name: arcsine_mse, data_type: double, description: "{{ doc('chand_arcsine_mse') }}"}
      - {name: standardized_residual, data_type: double, description: "{{ doc('chand_standardized_residual') }}"}
      - {name: rate, data_type: double, description: "{{ doc('chand_rate') }}"}
      - {name: mse, data_type: double, description: "{{ doc('chand_mse') }}"}
      - {name: benchmarked_rate, data_type: double, description: "{{ doc('chand_benchmarked_rate') }}"}
      - {name: benchmarked_mse, data_type: double, description: "`mse` plus the squared adjustment."}
      - {name: regression, data_type: double, description: "x′β̂: the regression's value on the arcsine scale."}
      - {name: tau2, data_type: double, description: "τ²: the variance of areas around it."}
