models:
  - name: bootstrap_checks
    description: >-
      One row per accepted Dirichlet-multinomial model: its lack of fit (Slud and others, 2018, Appendix H), and how its
      refits went.
    data_tests:
      - unique_key: {arguments: {columns: [area_kind, lmg_code]}}
    columns:
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: family, data_type: varchar, description: "{{ doc('family') }}"}
      - {name: sum_of_squares, data_type: double, description: "{{ doc('slud_sum_of_squares') }}"}
      - {name: lack_of_fit_quantile, data_type: double, description: "{{ doc('slud_lack_of_fit_quantile') }}"}
      - {name: shows_lack_of_fit, data_type: boolean, description: Whether that quantile is outside 0.025 to 0.975.}
      - {name: refits, data_type: integer, description: Replicate and bootstrap refits.}
      - name: retried
        data_type: integer
        description: Refits that went to scipy after the batched steps did not settle.
      - name: failed
        data_type: integer
        description: Refits that scipy could not finish either. They keep the best value found.

unit_tests:
  - name: a_model_lacks_fit_in_either_tail_of_its_bootstrap
    description: The limits themselves pass. A model has one row, however many areas it has.
    model: bootstrap_checks
    config: {tags: [dirichlet_multinomial]}
    given:
      - {input: ref('language_groups'), rows: [{lmg_code: 2}, {lmg_code: 4}, {lmg_code: 5}, {lmg_code: 6}]}
      - input: ref('dirichlet_multinomial_mspe')
        format: csv
        rows: |
          area_id,lmg_code,lack_of_fit_quantile
          a,2,0.02
          b,2,0.02
          a,4,0.025
          a,5,0.975
          a,6,0.98
    expect:
      format: csv
      rows: |
        lmg_code,shows_lack_of_fit
        2,true
        4,false
        5,false
        6,true
