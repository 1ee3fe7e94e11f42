models:
  - name: dirichlet_multinomial_predictions
    description: "One row per modelled area and group: its regression means and predicted counts."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: mu, description: "{{ doc('slud_mu') }}"}
      - {name: nu, description: "{{ doc('slud_nu') }}"}
      - {name: rho, description: "{{ doc('slud_rho') }}"}
      - {name: tau, description: "{{ doc('slud_tau') }}"}
      - {name: direct_weight, description: "{{ doc('slud_direct_weight') }}"}
      - {name: citizens, description: "{{ doc('slud_predicted_citizens') }}"}
      - {name: lep_citizens, description: "{{ doc('slud_predicted_lep_citizens') }}"}
      - {name: illiterate_lep_citizens, description: "{{ doc('slud_predicted_illiterate') }}"}

unit_tests:
  - name: a_predicted_count_is_the_sampled_persons_plus_a_blended_proportion_of_the_rest
    description: >-
      The logits are ln 3, 0 and ln 3, and τ is 2. In a, the direct weight is 36/(36 + 2 · 6), and the citizens are 20 +
      64 · (0.75 · 0.5 + 0.25 · 0.75). In b, four sampled persons weigh two, so their counts are halved. The tribal
      area's model is reduced, and fixes all three rates.
    model: dirichlet_multinomial_predictions
    given:
      - input: ref('dirichlet_multinomial_fits')
        rows:
          - {area_kind: jurisdiction, lmg_code: 49, is_accepted: true,
             stages: "[citizenship, lep, lep, illiteracy, precision]",
             terms: "[c13, intercept, income, intercept, intercept]",
             estimates: "[2.1972245773362196, 1, -0.5, 1.0986122886681098, 0.6931471805599453]"}
          - {area_kind: tribal_area, lmg_code: 49, is_accepted: true, stages: "[precision]", terms: "[intercept]",
             estimates: "[0]"}
          - {area_kind: tribal_area, lmg_code: 49, is_accepted: false, stages: "[precision]", terms: "[intercept]",
             estimates: "[5]"}
      - input: ref('dirichlet_multinomial_domains')
        format: sql
        rows: |
          select 49 as lmg_code, * from (values
            ('county', 'a', 'jurisdiction', map {'c13': 0.5, 'income': 2}),
            ('county', 'b', 'jurisdiction', map {'c13': 0.5, 'income': 2}),
            ('aia', 'c', 'tribal_area', null)
          ) as domains (area_level, area_id, area_kind, terms)
      - input: ref('direct_estimates')
        format: sql
        rows: |
          select 49 as lmg_code, 'direct' as model_tier, * from (values
            ('county', 'a', 36, 20, 10, 4, 100, 50, 25, 12.5),
            ('county', 'b', 4, 4, 2, 1, 2, 2, 1, 0.5),
            ('aia', 'c', 9, 9, 0, 0, 20, 20, 0, 0)
          ) as direct (
            area_level, area_id, sample_size, citizens_sampled, lep_citizens_sampled, illiterate_lep_citizens_sampled,
            voting_age, citizens, lep_citizens, illiterate_lep_citizens
          )
    expect:
      format: csv
      rows: |
        area_id,mu,nu,rho,direct_weight,citizens,lep_citizens,illiterate_lep_citizens
        a,0.75,0.5,0.75,0.75,56,28,14.5
        b,0.75,0.5,0.75,0.5,2,1,0.5
        c,1,0,0,0.75,20,0,0
