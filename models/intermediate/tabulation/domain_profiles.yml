models:
  - name: domain_profiles
    description: One row per area and group or total, with the full-sample sums behind the covariates.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: sample_size, description: "{{ doc('slud_sampled_adults') }}"}
      - {name: citizens_sampled, description: "{{ doc('slud_sampled_citizens') }}"}
      - {name: voting_age, description: "{{ doc('slud_direct_adults') }}"}
      - {name: citizens, description: "{{ doc('slud_direct_citizens') }}"}
      - {name: lep_citizens, description: "{{ doc('slud_direct_lep_citizens') }}"}
      - name: illiterate_citizens
        description: >-
          Adult citizens who did not complete fifth grade, LEP or not. Their sum is the numerator of the national rate
          (Joyce and others, 2012, eq. 2).

unit_tests:
  - name: a_person_counts_once_in_each_group_and_in_both_kinds_of_tribal_area
    description: >-
      Code 1 is the base of a state or county, and 3 that of a tribal area, where only tribal groups count. The non-LEP
      illiterate citizen counts toward the national rate.
    model: domain_profiles
    given:
      - input: ref('cells')
        rows:
          - {state_fips: "02", area_level: county, area_id: "02050", aia_id: "6020", anrc_id: 09800,
             lmg_codes: "[1, 2, 3, 49, 52]", status: 2, weight_0: 10, illiterate: 10}
    expect:
      format: csv
      rows: |
        area_level,lmg_code,citizens,illiterate_citizens
        state,1,10,10
        state,2,10,10
        state,3,10,10
        state,49,10,10
        state,52,10,10
        county,1,10,10
        county,2,10,10
        county,3,10,10
        county,49,10,10
        county,52,10,10
        aia,1,10,10
        aia,3,10,10
        aia,49,10,10
        aia,52,10,10
        anrc,1,10,10
        anrc,3,10,10
        anrc,49,10,10
        anrc,52,10,10
