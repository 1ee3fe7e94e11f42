models:
  - name: coverage_routes
    description: "One row per determination: which of the three routes cover it, going by the estimates."
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}}

unit_tests:
  - name: a_covered_state_spares_jurisdictions_below_the_share
    description: One at exactly 5% is covered by the state. Other groups and other states are not.
    model: coverage_routes
    given:
      - &named_areas
        input: ref('named_areas')
        format: csv
        rows: |
          area_level,area_id,is_jurisdiction
          state,s1,false
          county,s1a,true
          county,s1b,true
          county,s1c,true
          mcd,s2town,true
          county,s2a,false
          puma,s1p,false
          aia,village,false
          anrc,region,false
      - {input: ref('carried_tribal_links'), rows: []}
      - {input: ref('tested_tribal_links'), rows: []}
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,reaches_share,is_covered_on_own
          federal,direct,state,s1,2,true,true
          federal,direct,county,s1a,2,true,false
          federal,direct,county,s1b,2,false,false
          federal,direct,county,s1c,2,false,true
          federal,direct,county,s1a,64,true,false
          federal,direct,mcd,s2town,2,true,false
    expect:
      format: csv
      rows: |
        area_id,lmg_code,is_covered_by_state,is_covered_on_own
        s1,2,false,true
        s1a,2,true,false
        s1b,2,false,false
        s1c,2,false,true
        s1a,64,false,false
        s2town,2,false,false

  - name: a_tribal_area_covers_every_jurisdiction_with_part_of_it
    description: Sampled or not, by either kind of tribal area, and only for the group that qualifies.
    model: coverage_routes
    given:
      - *named_areas
      - {input: ref('carried_tribal_links'), rows: []}
      - input: ref('tested_tribal_links')
        format: csv
        rows: |
          tribal_level,tribal_id,area_level,area_id
          aia,village,county,s1a
          aia,village,mcd,s2town
          aia,village,county,s2a
          anrc,region,county,s1b
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered_on_own
          federal,direct,aia,village,27,true
          federal,direct,aia,village,52,false
          federal,direct,anrc,region,52,true
          federal,direct,county,s1a,27,false
          federal,direct,county,s1a,52,false
          federal,direct,county,s1c,27,false
    expect:
      format: csv
      rows: |
        area_id,lmg_code,is_covered_by_tribal_area
        village,27,false
        village,52,false
        region,52,false
        s1a,27,true
        s1a,52,false
        s2town,27,true
        s1b,52,true
        s1c,27,false

  - name: only_its_own_covered_state_covers_a_jurisdiction
    description: >-
      The state must be covered under the same rule set and method. A tribal area is in no state, whatever its id starts
      with, and is not a state, whatever its id is.
    model: coverage_routes
    given:
      - *named_areas
      - {input: ref('carried_tribal_links'), rows: []}
      - {input: ref('tested_tribal_links'), rows: []}
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,reaches_share,is_covered_on_own
          federal,direct,state,s1,2,true,true
          federal,direct,county,s1a,2,true,false
          federal,direct,mcd,s1town,2,true,false
          federal,direct,county,s1b,2,false,false
          other,direct,county,s1a,2,true,false
          federal,model,county,s1a,2,true,false
          federal,direct,aia,s1village,2,true,false
          federal,direct,state,s2,2,true,false
          federal,direct,anrc,s2,2,true,true
          federal,direct,mcd,s2town,2,true,false
    expect:
      format: csv
      rows: |
        rule_set,method,area_id,is_in_covered_state,is_covered_by_state
        federal,direct,s1,false,false
        federal,direct,s1a,true,true
        federal,direct,s1town,true,true
        federal,direct,s1b,true,false
        other,direct,s1a,false,false
        federal,model,s1a,false,false
        federal,direct,s1village,false,false
        federal,direct,s2,false,false
        federal,direct,s2,false,false
        federal,direct,s2town,false,false

  - name: tribal_coverage_is_carried_forward_only_where_no_sampled_area_gives_it
    description: >-
      s1a has a sampled and a carried area, and s1b a carried one alone. s1c holds a corporation with a village's id.
      Neither s1a nor s1b was sampled, so their state does not cover them.
    model: coverage_routes
    given:
      - *named_areas
      - input: ref('carried_tribal_links')
        format: csv
        rows: |
          rule_set,method,lmg_code,area_level,area_id,tribal_id
          federal,direct,27,county,s1a,pueblo
          federal,direct,27,county,s1b,pueblo
      - input: ref('tested_tribal_links')
        format: csv
        rows: |
          tribal_level,tribal_id,area_level,area_id,is_carried_forward
          aia,village,county,s1a,false
          anrc,village,county,s1c,false
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered_on_own
          federal,direct,aia,village,27,true
          federal,direct,state,s1,27,true
    expect:
      format: csv
      rows: |
        area_id,is_covered_on_own,is_covered_by_state,is_carried_forward,tribal_area_ids
        village,true,false,false,
        s1,true,false,false,
        s1a,false,false,false,"[pueblo, village]"
        s1b,false,false,true,[pueblo]
