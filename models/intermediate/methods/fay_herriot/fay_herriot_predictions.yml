models:
  - name: fay_herriot_predictions
    description: "One row per area, group and rate: the EBLUP, before and after benchmarking."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, rate_name]}}
    columns:
      - {name: effective_size, description: "{{ doc('chand_effective_size') }}"}
      - {name: direct_rate, description: "{{ doc('chand_direct_rate') }}"}
      - {name: arcsine_estimate, description: "{{ doc('chand_arcsine_estimate') }}"}
      - {name: arcsine_mse, description: "{{ doc('chand_arcsine_mse') }}"}
      - {name: standardized_residual, description: "{{ doc('chand_standardized_residual') }}"}
      - {name: rate, description: "{{ doc('chand_rate') }}"}
      - {name: mse, description: "{{ doc('chand_mse') }}"}
      - {name: benchmarked_rate, description: "{{ doc('chand_benchmarked_rate') }}"}
