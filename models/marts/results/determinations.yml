models:
  - name: determinations
    description: >-
      One row per rule set, method, group, and state, jurisdiction or tribal area. A PUMA, and a county in a town state,
      has none. The three tests are null where a tribal area covers a jurisdiction that has no estimate for the group.
    data_tests:
      - unique_key:
          name: determinations_has_a_unique_key
          config: {meta: {guards_results: true}}
          arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
      - found_in: {arguments: {parent: ref('applied_rules'), columns: [rule_set]}}
      - found_in: {arguments: {parent: ref('group_identification'), columns: [lmg_code]}}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: meets_count, data_type: boolean, description: "{{ doc('meets_count') }}"}
      - {name: meets_share, data_type: boolean, description: "{{ doc('meets_share') }}"}
      - {name: meets_illiteracy, data_type: boolean, description: "{{ doc('meets_illiteracy') }}"}
      - {name: is_covered_on_own, data_type: boolean, description: "{{ doc('is_covered_on_own') }}"}
      - {name: is_covered_by_state, data_type: boolean, description: "{{ doc('is_covered_by_state') }}"}
      - {name: is_covered_by_tribal_area, data_type: boolean, description: "{{ doc('is_covered_by_tribal_area') }}"}
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - name: may_not_qualify
        data_type: boolean
        description: Whether it is covered, but with a probability below 0.9.
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: tribal_area_ids, data_type: "varchar[]", description: The qualifying tribal areas that cover it.}
      - {name: is_carried_forward, data_type: boolean, description: "{{ doc('is_carried_forward') }}"}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}

unit_tests:
  - name: any_route_covers_and_its_chance_is_never_certain
    description: >-
      The county bare has no error and carried has no tribal figures, so neither has a chance. The local rules are for
      towns, so they give a county no row and a state no chance.
    model: determinations
    given: &given
      - {input: ref('settings'), rows: []}
      - {input: ref('language_groups'), rows: [{lmg_code: 2}]}
      - input: ref('applied_rules')
        rows:
          - {rule_set: federal, has_illiteracy_test: true, has_state_route: true}
          - {rule_set: local, has_illiteracy_test: false, has_state_route: false, jurisdictions: towns}
      - input: ref('areas')
        format: sql
        rows: |
          select *, area_id as area_name, '01' as state_fips
          from (
              select 'county', unnest(string_split('sure close firm bare tribal carried literate exempt far', ' '))
              union all values ('state', '01'), ('mcd', 'town')
          ) as areas (area_level, area_id)
      - input: ref('coverage_routes')
        format: sql
        rows: |
          select
              rule_set, 'm' as method, area_level, area_id, 2 as lmg_code,
              contains(facts, 'count') as meets_count,
              contains(facts, 'share') as meets_share,
              contains(facts, 'own') as is_covered_on_own,
              contains(facts, 'state') as is_in_covered_state,
              contains(facts, 'by_state') as is_covered_by_state,
              contains(facts, 'tribal') as is_covered_by_tribal_area,
              contains(facts, 'carried') as is_carried_forward
          from (values
              ('federal', 'county', 'sure', 'own share count'),
              ('federal', 'county', 'close', 'own share'),
              ('federal', 'county', 'firm', 'by_state'),
              ('federal', 'county', 'bare', 'own count'),
              ('federal', 'county', 'tribal', 'tribal'),
              ('federal', 'county', 'carried', 'tribal carried'),
              ('federal', 'county', 'literate', 'share'),
              ('federal', 'county', 'exempt', 'state'),
              ('federal', 'county', 'far', ''),
              ('local', 'state', '01', 'share'),
              ('local', 'mcd', 'town', 'own share'),
              ('local', 'county', 'sure', 'own share')
          ) as routes (rule_set, area_level, area_id, facts)
      - input: ref('estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,lep_citizens_se,is_forecast
          m,county,sure,2,10,false
          m,county,close,2,10,true
          m,county,firm,2,10,false
          m,county,bare,2,,false
          m,county,literate,2,10,false
          m,county,exempt,2,10,false
          m,county,far,2,10,false
          m,state,01,2,10,false
          m,mcd,town,2,10,false
      - input: ref('coverage_probabilities')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,has_tribal_chance,coverage_probability
          federal,m,county,sure,2,false,1
          federal,m,county,close,2,false,0.875
          federal,m,county,firm,2,false,0.9
          federal,m,county,bare,2,false,0.5
          federal,m,county,tribal,2,true,0.75
          federal,m,county,carried,2,false,0.25
          federal,m,county,literate,2,false,0.25
          federal,m,county,exempt,2,false,0.125
          federal,m,county,far,2,false,0
          local,m,state,01,2,false,0.5
          local,m,mcd,town,2,false,0.5
    expect:
      format: csv
      rows: |
        rule_set,area_id,is_covered,coverage_probability,may_not_qualify,is_forecast
        federal,sure,true,0.999999,false,false
        federal,close,true,0.875,true,true
        federal,firm,true,0.9,false,false
        federal,bare,true,,false,false
        federal,tribal,true,0.75,true,false
        federal,carried,true,,false,true
        federal,literate,false,0.25,false,false
        federal,exempt,false,0.125,false,false
        federal,far,false,0.000001,false,false
        local,01,false,0,false,false
        local,town,true,0.5,true,false

  - name: a_reason_names_the_route_or_the_test_that_fails
    model: determinations
    given: *given
    expect:
      format: csv
      rows: |
        area_id,reason
        sure,"Enough LEP citizens by share and by count, and their illiteracy rate is above the national rate"
        close,"Enough LEP citizens by share, and their illiteracy rate is above the national rate"
        firm,"Its state is covered, and it is not below the share threshold"
        bare,"Enough LEP citizens by count, and their illiteracy rate is above the national rate"
        tribal,Holds part of a qualifying tribal area
        carried,Holds part of a tribal area on the last official list (carried forward)
        literate,"Enough LEP citizens, but illiteracy is not above the national rate"
        exempt,"Its state is covered, but it is exempt: it is below the share threshold"
        far,Too few LEP citizens
        01,These rules do not cover states
        town,Enough LEP citizens by share
