models:
  - name: class_regressions
    description: >-
      One row per family (Hispanic or Asian), stage (citizenship or LEP) and term of the regression that orders the
      jurisdictions into classes (Joyce and others, 2012, section 6 and Table 9). A family and stage that needs no
      regression, because it has one class, has no rows.
    data_tests:
      - unique_key: {arguments: {columns: [family, stage], nullable: [covariate, second_covariate]}}
    columns:
      - {name: family, data_type: varchar, description: "`hispanic` or `asian`."}
      - {name: stage, data_type: varchar, description: "The rate: `citizenship` among adults, or `lep` among citizens."}
      - {name: covariate, data_type: varchar, description: The covariate's name in lower case; null for the intercept.}
      - name: second_covariate
        data_type: varchar
        description: What it is multiplied by, which in a square is itself; null for a main term.
      - name: coefficient
        data_type: double
        description: >-
          The term's least-squares coefficient for arcsin√rate. The terms sum to `jurisdiction_classes.proxy`. Covariates
          are in their own units, except that `aper_` percentages are on the arcsine-root scale and `lhshld` is a logarithm.
