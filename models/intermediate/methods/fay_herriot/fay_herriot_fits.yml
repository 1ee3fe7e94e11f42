models:
  - name: fay_herriot_fits
    description: One row per group, kind of area, rate and estimator of τ².
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, lmg_code, stage, estimator]}}
