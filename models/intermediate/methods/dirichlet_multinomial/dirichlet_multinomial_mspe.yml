models:
  - name: dirichlet_multinomial_mspe
    description: >-
      The bootstrap's results. One row per model under `--mspe design`, with its lack of fit; otherwise one per area,
      state or nation, group and quantity, with the terms of its MSPE too.
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code], nullable: [area_kind, area_level, area_id, quantity]}}
    columns:
      - {name: bias, description: "{{ doc('slud_bias') }}"}
      - {name: within, description: "{{ doc('slud_within') }}"}
      - {name: between, description: "{{ doc('slud_between') }}"}
      - {name: total_term, description: "{{ doc('slud_total_term') }}"}
      - {name: mspe, description: "{{ doc('slud_mspe') }}"}
      - {name: sum_of_squares, description: "{{ doc('slud_sum_of_squares') }}"}
      - {name: lack_of_fit_quantile, description: "{{ doc('slud_lack_of_fit_quantile') }}"}
