selectors:
  - name: all
    description: Everything but the models and tests of the methods that the var `methods` leaves out.
    default: true
    definition:
      union:
        - {method: fqn, value: "*"}
        - {method: source, value: "*"}
        - exclude:
            - intersection:
                - {method: tag, value: dirichlet_multinomial, indirect_selection: eager}
                - {method: tag, value: "{{ 'direct' if 'dirichlet_multinomial' in var('methods', 'dirichlet_multinomial') else 'dirichlet_multinomial' }}", indirect_selection: eager}
            - intersection:
                - {method: tag, value: beta_binomial, indirect_selection: eager}
                - {method: tag, value: "{{ 'direct' if 'beta_binomial' in var('methods', 'beta_binomial') else 'beta_binomial' }}", indirect_selection: eager}
            - intersection:
                - {method: tag, value: fay_herriot, indirect_selection: eager}
                - {method: tag, value: "{{ 'direct' if 'fay_herriot' in var('methods', 'fay_herriot') else 'fay_herriot' }}", indirect_selection: eager}

  - name: direct
    description: A run by the direct method alone, or a forecast from tables. Give it the var `methods` or `tables` too.
    definition:
      union:
        - {method: fqn, value: "*"}
        - exclude:
            - {method: tag, value: model_based, indirect_selection: eager}
            - {method: tag, value: tracts, indirect_selection: eager}

  - name: tracts
    description: What `vra203 tracts` builds. Give it the var `place` too.
    definition: {method: tag, value: tracts, parents: true}

  - name: result_checks
    description: The tests that guard a run's results, without those of the project's own SQL.
    definition: {method: config.meta.guards_results, value: "true"}
