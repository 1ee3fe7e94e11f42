models:
  - name: dirichlet_multinomial_mspe
    description: >-
      The bootstrap's results. One row per model under `--mspe design`, with its lack of fit; otherwise one per area,
      state or nation, group and quantity, with the terms of its MSPE too.
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code], nullable: [area_kind, area_level, area_id, quantity]}}
