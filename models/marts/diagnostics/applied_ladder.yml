models:
  - name: applied_ladder
    description: >-
      One row per tier of the Dirichlet-multinomial model that the run could try: the seed's, or the user's in their
      place.
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, family, step]}}
    columns:
      - {name: area_kind, data_type: varchar, description: "`jurisdiction` or `tribal_area`."}
      - {name: family, data_type: varchar, description: "`hispanic`, `asian` or `aian`."}
      - {name: step, data_type: integer, description: "The order in which the tiers are tried."}
      - {name: model_tier, data_type: varchar, description: "The tier's name."}
      - {name: minimum_areas, data_type: integer, description: "The areas that it needs."}
      - name: minimum_sample_size
        data_type: integer
        description: >-
          The sampled adults that an area needs to enter the fit.
      - name: citizenship_covariates
        data_type: varchar
        description: >-
          The terms of logit μ, with spaces between them.
      - {name: lep_covariates, data_type: varchar, description: "The terms of logit ν."}
      - {name: is_shipped, data_type: boolean, description: "Whether the tier is the seed's."}
