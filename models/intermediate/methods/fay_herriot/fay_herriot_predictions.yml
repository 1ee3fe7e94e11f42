models:
  - name: fay_herriot_predictions
    description: "One row per area, group and rate: the EBLUP, before and after benchmarking."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, rate_name]}}
