models:
  - name: dirichlet_multinomial_domains
    description: "One row per local or tribal area and group: its full-sample totals and its covariates."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_dirichlet_multinomial_domain_keeps_only_its_full_sample_totals
    description: A state is no domain.
    model: dirichlet_multinomial_domains
    given:
      - {input: ref('settings'), rows: [{methods: "[dirichlet_multinomial, fay_herriot]", mspe: design}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 49, family: aian}]}
      - input: ref('group_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens,base_citizens
          state,s,49,"[30, 31]","[300, 301]"
          county,a,49,"[20, 21]","[200, 201]"
          anrc,b,49,"[10, 11]","[100, 101]"
      - input: ref('domain_profiles')
        rows:
          - {area_level: state, area_id: s, lmg_code: 49}
          - {area_level: county, area_id: a, lmg_code: 49}
          - {area_level: anrc, area_id: b, lmg_code: 49}
      - input: ref('dirichlet_multinomial_terms')
        rows:
          - {area_level: county, area_id: a, lmg_code: 49}
          - {area_level: anrc, area_id: b, lmg_code: 49}
    expect:
      format: csv
      rows: |
        area_id,area_kind,family,citizens,base_citizens
        a,jurisdiction,aian,[20],[200]
        b,tribal_area,aian,[10],[100]
