models:
  - name: group_totals
    description: "One row per area and group: its totals, and the base of its share, under all weights."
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
      - name: base_citizens
        description: "{{ doc('slud_direct_base') }} It is a list: the estimate, then its 80 replicates."

unit_tests:
  - name: a_groups_base_is_all_citizens_but_in_a_tribal_area_the_american_indian_and_alaska_native_ones
    model: group_totals
    given:
      - {input: ref('settings'), rows: [{has_replicates: true}]}
      - input: ref('domain_totals')
        format: csv
        rows: |
          area_level,area_id,lmg_code,citizens,citizens_sampled
          county,a,1,"[900, 910]",90
          county,a,3,"[300, 310]",30
          county,a,49,"[100, 105]",10
          aia,b,1,"[500, 510]",50
          aia,b,3,"[200, 210]",20
          aia,b,49,"[50, 55]",5
    expect:
      format: csv
      rows: |
        area_id,lmg_code,base_citizens,base_citizens_sampled
        a,49,"[900, 910]",90
        b,49,"[200, 210]",20

  - name: without_replicate_weights_a_base_swings_with_its_group
    description: >-
      The base has a variance of 36 and the group one of 4. The base takes the group's swing of 1, and a wave of height
      √(32/2) = 4 for everyone else.
    model: group_totals
    given:
      - {input: ref('settings'), rows: [{has_replicates: false}]}
      - input: ref('domain_totals')
        format: sql
        rows: |
          select 'county' as area_level, 'a' as area_id, 1 as citizens_sampled, *
          from (values (1, list_resize([100::double], 81, 103)), (2, list_resize([10::double], 81, 11)))
            as totals (lmg_code, citizens)
    expect:
      format: sql
      rows: |
        select
          'county' as area_level, 'a' as area_id, 2 as lmg_code, 1 as citizens_sampled, 1 as base_citizens_sampled,
          list_resize([10::double], 81, 11) as citizens,
          list_prepend(100, [101 + 4 * cos(pi() * 38 * replicate / 40) for replicate in range(1, 81)]) as base_citizens
