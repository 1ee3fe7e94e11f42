models:
  - name: fay_herriot_estimators
    description: One row per Fay-Herriot model and estimator of τ².
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, lmg_code, stage, estimator]}}
    columns:
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: stage, data_type: varchar, description: "{{ doc('stage') }}"}
      - {name: estimator, data_type: varchar, description: "{{ doc('chand_estimator') }}"}
      - {name: is_used, data_type: boolean, description: Whether `estimates` uses this one.}
      - {name: areas_in_fit, data_type: integer, description: Areas whose data enter the fit.}
      - {name: tau2, data_type: double, description: "{{ doc('chand_tau2') }}"}
      - {name: tau2_se, data_type: double, description: "{{ doc('chand_tau2_se') }}"}
      - {name: log_likelihood, data_type: double, description: "{{ doc('log_likelihood') }}"}
      - name: residual_mean
        data_type: double
        description: The mean of the standardized residuals, which should be near 0.
      - {name: residual_sd, data_type: double, description: "Their standard deviation, which should be near 1."}
      - name: normality_p_value
        data_type: double
        description: >
          Shapiro-Wilk's test of the standardized residuals, or D'Agostino-Pearson's above 5,000 areas. It is 1 where
          they cannot show a shape.
