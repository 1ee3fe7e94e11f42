models:
  - name: dirichlet_multinomial_posteriors
    description: >-
      One row per modelled area, state or nation, group and quantity: the mean and variance of the true figure, given
      the area's own sample.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, quantity]}}
    columns:
      - name: expected
        description: >-
          The mean of the true figure, given the area's own sample. The `design` form of the error is measured from it.
      - {name: within, description: "{{ doc('slud_within') }}"}
      - {name: total_term, description: "{{ doc('slud_total_term') }}"}
