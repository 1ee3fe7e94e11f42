models:
  - name: stg_area_covariates
    description: One row per area and covariate that the user gives.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, covariate]}}
