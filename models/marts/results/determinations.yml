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
  - name: a_reason_names_the_route_or_the_test_that_fails
    description: The local rules are for towns, so they give a county no row.
    model: determinations
    given:
      - {input: ref('settings'), rows: []}
      - {input: ref('estimates'), rows: []}
      - {input: ref('language_groups'), rows: [{lmg_code: 2}]}
      - input: ref('applied_rules')
        rows:
          - {rule_set: federal, has_illiteracy_test: true, has_state_route: true}
          - {rule_set: local, has_illiteracy_test: false, has_state_route: false, jurisdictions: towns}
      - input: ref('areas')
        format: sql
        rows: |
          select *, area_id as area_name, '01' as state_fips, true as is_jurisdiction
          from (
              select 'county', unnest(string_split('sure close firm bare tribal carried literate thin exempt far', ' '))
              union all values ('state', '01'), ('mcd', 'town')
          ) as areas (area_level, area_id)
      - input: ref('decisions')
        format: sql
        rows: |
          select
              rule_set, 'm' as method, area_level, area_id, 2 as lmg_code, chance::double as coverage_probability,
              contains(facts, 'count') as meets_count,
              contains(facts, 'share') as meets_share,
              not contains(facts, 'literate') as meets_illiteracy,
              contains(facts, 'own') as is_covered_on_own,
              contains(facts, 'state') as is_in_covered_state,
              contains(facts, 'by_state') as is_covered_by_state,
              contains(facts, 'tribal') as is_covered_by_tribal_area,
              contains(facts, 'carried') as is_carried_forward,
              contains(facts, 'carried') as has_untested_area,
              regexp_matches(facts, 'own|by_state|tribal') as is_covered
          from (values
              ('federal', 'county', 'sure', 'own share count', 0.99),
              ('federal', 'county', 'close', 'own share', 0.875),
              ('federal', 'county', 'firm', 'by_state', 0.9),
              ('federal', 'county', 'bare', 'own count', null),
              ('federal', 'county', 'tribal', 'tribal', 0.75),
              ('federal', 'county', 'carried', 'tribal carried', null),
              ('federal', 'county', 'literate', 'share literate', 0.25),
              ('federal', 'county', 'thin', 'share', 0.25),
              ('federal', 'county', 'exempt', 'state', 0.125),
              ('federal', 'county', 'far', '', 0),
              ('local', 'state', '01', 'share', 0),
              ('local', 'mcd', 'town', 'own share', 0.5),
              ('local', 'county', 'sure', 'own share', 1)
          ) as routes (rule_set, area_level, area_id, facts, chance)
    expect:
      format: csv
      rows: |
        area_id,may_not_qualify,reason
        sure,false,"Enough LEP citizens by share and by count, and their illiteracy rate is above the national rate"
        close,true,"Enough LEP citizens by share, and their illiteracy rate is above the national rate"
        firm,false,"Its state is covered, and it is not below the share threshold"
        bare,false,"Enough LEP citizens by count, and their illiteracy rate is above the national rate"
        tribal,true,Holds part of a qualifying tribal area
        carried,false,Holds part of a tribal area on the last official list (carried forward)
        literate,false,"Enough LEP citizens, but illiteracy is not above the national rate"
        thin,false,"The estimates pass, but are so uncertain that the chance is under a half"
        exempt,false,"Its state is covered, but it is exempt: it is below the share threshold"
        far,false,Too few LEP citizens
        01,false,These rules do not cover states
        town,true,Enough LEP citizens by share
