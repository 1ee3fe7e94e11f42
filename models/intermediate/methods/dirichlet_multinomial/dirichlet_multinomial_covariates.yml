models:
  - name: dirichlet_multinomial_covariates
    description: The rows that `covariates` publishes.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: c1, description: "{{ doc('slud_c1') }}"}
      - {name: c2, description: "{{ doc('slud_c2') }}"}
      - {name: c3, description: "{{ doc('slud_c3') }}"}
      - {name: c4, description: "{{ doc('slud_c4') }}"}
      - {name: c5, description: "{{ doc('slud_c5') }}"}
      - {name: c6, description: "{{ doc('slud_c6') }}"}
      - {name: c7, description: "{{ doc('slud_c7') }}"}
      - {name: c8, description: "{{ doc('slud_c8') }}"}
      - {name: c9, description: "{{ doc('slud_c9') }}"}
      - {name: c10, description: "{{ doc('slud_c10') }}"}
      - {name: c11, description: "{{ doc('slud_c11') }}"}
      - {name: c12, description: "{{ doc('slud_c12') }}"}
      - {name: c13, description: "{{ doc('slud_c13') }}"}
      - {name: c14, description: "{{ doc('slud_c14') }}"}
      - {name: c15, description: "{{ doc('slud_c15') }}"}

unit_tests:
  - name: covariates_come_from_the_state_the_area_and_the_group_in_it
    description: >-
      A logit adds half a person to either side, so 3/4 of a sample of 16 gives ln(12.5/4.5). The tribal area has no
      state, though its code starts like one. Its group has no foreign-born adult, and takes the mean year of entry of
      both states, 2005. A county with no household size takes the mean of the others, and a tribal area has none.
    model: dirichlet_multinomial_covariates
    given:
      - {input: ref('settings'), rows: [{year: 2020, has_race: true, has_year_of_entry: true, methods: "['dirichlet_multinomial']"}]}
      - input: ref('household_sizes')
        rows:
          - {area_level: county, area_id: "01003", household_size: 1}
          - {area_level: county, area_id: "01005", household_size: 3}
      - input: ref('domain_profiles')
        format: sql
        rows: |
          from (values
            ('state', '01', 2, 16, 10, 160, 120, 30, 0, 0, 0, 0, 0, 0, 0),
            ('state', '01', 49, 4, 4, 40, 40, 10, 0, 10, 10, 19900, 0, 0, 0),
            ('state', '02', 49, 4, 4, 40, 40, 10, 0, 30, 30, 60300, 0, 0, 0),
            ('county', '01001', 1, 8, 0, 80, 0, 0, 3200, 20, 10, 20000, 30, 60, 10),
            ('county', '01001', 2, 4, 0, 20, 0, 0, 0, 15, 15, 30210, 5, 0, 0),
            ('county', '01001', 3, 1, 0, 10, 0, 0, 450, 0, 0, 0, 0, 0, 0),
            ('aia', '0100', 1, 2, 0, 16, 0, 0, 800, 0, 0, 0, 8, 4, 12),
            ('aia', '0100', 3, 1, 0, 8, 0, 0, 440, 0, 0, 0, 8, 0, 0),
            ('aia', '0100', 49, 1, 0, 8, 0, 0, 440, 0, 0, 0, 8, 0, 0)
          ) as profiles (
            area_level, area_id, lmg_code, sample_size, citizens_sampled, voting_age, citizens, lep_citizens,
            age_total, foreign_born, entrants, entry_year_total, no_college, white_or_black, other_language
          )
    expect:
      format: sql
      rows: |
        from (values
          (
            'county', '01001', 2, ln(12.5 / 4.5), ln(3 / 8), 0.75, 0.375, 2, 45, ln(3.5 / 5.5), 0.125, 40, 0.25, 20,
            ln(2.5 / 6.5), ln(3.5 / 1.5), 6, ln(1.5 / 3.5)
          ),
          (
            'aia', '0100', 49, null, null, 0.25, 0.5, null, 55, 0, 0.75, 50, 0, null,
            ln(0.5 / 2.5), ln(0.5 / 1.5), 15, ln(1.5 / 0.5)
          )
        ) as expected (area_level, area_id, lmg_code, c1, c2, c3, c4, c5, c6, c7, c8, c9, c10, c11, c12, c13, c14, c15)
