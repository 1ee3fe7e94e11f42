models:
  - name: fay_herriot_fits
    description: One row per group, kind of area, rate and estimator of τ².
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, lmg_code, stage, estimator]}}
    columns:
      - {name: estimator, description: "{{ doc('chand_estimator') }}"}
      - {name: tau2, description: "{{ doc('chand_tau2') }}"}
      - {name: tau2_se, description: "{{ doc('chand_tau2_se') }}"}
      - {name: terms, description: "The names of the columns of X, the design matrix (Chand and Alexander, section 2)."}
      - name: estimates
        description: >-
          β̂, the generalized least-squares coefficients, in the order of `terms` (Chand and Alexander, section 3).
