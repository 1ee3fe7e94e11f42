version: 2

exposures:
  - name: report
    label: The report
    type: dashboard
    maturity: high
    owner: {name: vra203}
    description: >-
      `report.html`, which every `vra203 run` writes: the map, the table of places, each place's reasoning, the close
      calls and the diagnostics. `vra203 explain` and `vra203 compare` read the same tables.
    depends_on:
      - ref('applied_rules')
      - ref('areas')
      - ref('bootstrap_checks')
      - ref('carried_only')
      - ref('determinations')
      - ref('official_comparison')
      - ref('outlooks')
      - ref('places')
      - ref('estimate_warnings')
      - ref('estimates')
      - ref('forecast_steps')
      - ref('group_identification')
      - ref('heterogeneity_summary')
      - ref('group_languages')
      - ref('language_determinations')
      - ref('language_estimates')
      - ref('language_groups')
      - ref('threshold_near_misses')
      - ref('method_disagreements')
      - ref('model_fits')
      - ref('model_residuals')
      - ref('official_estimates')
      - ref('released_estimates')
      - ref('released_group_languages')
      - ref('released_language_estimates')
      - ref('run_info')
      - ref('states')
      - ref('tribal_area_jurisdictions')
      - ref('unmodelled_groups')

  - name: tracts_page
    label: The page of tracts and precincts
    type: dashboard
    maturity: medium
    owner: {name: vra203}
    description: "`report.html` as `vra203 tracts` writes it."
    depends_on:
      - ref('precinct_estimates')
      - ref('precinct_tracts')
      - ref('shapes')
      - ref('tract_determinations')
      - ref('tract_estimates')
      - ref('tract_run')
