models:
  - name: dirichlet_multinomial_terms
    description: One row per local or tribal area and group, with the value of each covariate that the ladder names.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_term_is_a_built_in_covariate_or_a_users_column_whose_blanks_take_the_mean
    model: dirichlet_multinomial_terms
    given:
      - {input: ref('stg_model_ladder'), rows: [{citizenship_covariates: c13, lep_covariates: median_income}]}
      - input: ref('dirichlet_multinomial_covariates')
        rows: [{area_level: county, area_id: a, lmg_code: 2, c13: 0.5, c14: 9}]
      - input: ref('stg_area_covariates')
        rows:
          - {area_id: b, covariate: median income, value: 2}
          - {area_id: c, covariate: median income, value: 4}
          - {area_id: a, covariate: unused, value: 7}
    expect:
      format: sql
      rows: "select 'county' as area_level, 'a' as area_id, 2 as lmg_code, map {'c13': 0.5, 'median_income': 3} as terms"
