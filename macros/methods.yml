macros:
  - name: method_columns
    description: >-
      The columns in which every method ends. The errors of a model are root mean squared errors. `lep_rate_se` is that
      of LEP over all the group's citizens: what is left when a control fixes their number.
  - name: with_state_sums
    description: The local rows of `relation` and its tribal areas, with each state as the sum of its local areas.
    arguments:
      - name: relation
        description: A relation of areas and groups, with `citizens`, `lep_citizens` and `illiterate_lep_citizens`.
  - name: modelled_or_direct
    description: "A method's last step: its CTE `modelled`, and the rows of its CTE `direct` for which it has no model."
  - name: nested_rates
    description: >-
      The three nested rates, `citizenship`, `lep` and `illiteracy`, each with the names of its numerator and
      denominator.
  - name: stages
    description: >-
      The three nested rates as the rows of a relation `stages`. A person is in a rate's denominator from its `status`
      on, and in the numerator above it.
  - name: close_call_chance
    description: A determination is a close call when the chance that it is wrong is at least this.
  - name: headline_jurisdictions
    description: The headline method's federal determinations for jurisdictions, beside their figures.
