models:
  - name: domain_totals
    description: "One row per area and group or total. Each count is a list: the estimate, then its 80 replicates."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: voting_age_sampled, description: "{{ doc('slud_sampled_adults') }}"}
      - {name: citizens_sampled, description: "{{ doc('slud_sampled_citizens') }}"}
      - {name: lep_citizens_sampled, description: "{{ doc('slud_sampled_lep_citizens') }}"}
      - {name: illiterate_lep_citizens_sampled, description: "{{ doc('slud_sampled_illiterate') }}"}
      - name: voting_age
        description: "{{ doc('slud_direct_adults') }} It is a list: the estimate, then its 80 replicates."
      - name: citizens
        description: "{{ doc('slud_direct_citizens') }} It is a list: the estimate, then its 80 replicates."
      - name: lep_citizens
        description: "{{ doc('slud_direct_lep_citizens') }} It is a list: the estimate, then its 80 replicates."
      - name: illiterate_lep_citizens
        description: "{{ doc('slud_direct_illiterate') }} It is a list: the estimate, then its 80 replicates."

unit_tests:
  - name: each_total_holds_the_statuses_from_its_own_upward_under_every_weight
    description: County 01003 has only children, so it counts toward its state's population and has no row.
    model: domain_totals
    overrides: {macros: {under_all_weights: "[weight_0, weight_1]"}}
    given:
      - {input: ref('settings'), rows: [{has_replicates: true}]}
      - input: ref('cells')
        format: csv
        rows: |
          state_fips,area_level,area_id,lmg_codes,status,sample_size,weight_0,weight_1
          01,county,01001,[2],1,4,40,41
          01,county,01001,[2],2,3,30,32
          01,county,01001,[2],3,2,20,24
          01,county,01001,[2],4,1,10,18
          01,county,01003,[2],0,5,50,66
    expect:
      format: csv
      rows: |
        area_id,population,voting_age,citizens,lep_citizens,illiterate_lep_citizens,population_sampled,citizens_sampled
        01,"[150, 181]","[100, 115]","[60, 74]","[30, 42]","[10, 18]",15,6
        01001,"[100, 115]","[100, 115]","[60, 74]","[30, 42]","[10, 18]",10,6
