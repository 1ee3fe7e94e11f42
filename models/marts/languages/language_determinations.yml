models:
  - name: language_determinations
    description: >-
      One row per rule set that goes by language, method, place and language. Each rule set is applied in every state,
      and `is_law` tells where it is the law. A member of a roll-up has no row of its own.
    data_tests:
      - unique_key:
          name: language_determinations_has_a_unique_key
          config: {meta: {guards_results: true}}
          arguments: {columns: [rule_set, method, area_level, area_id, language_code]}
      - found_in:
          arguments: {parent: ref('language_estimates'), columns: [method, area_level, area_id, language_code]}
      - found_in: {arguments: {parent: ref('applied_rules'), columns: [rule_set]}}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('language_method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: language_code, data_type: varchar, description: "{{ doc('language_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('language_name') }}"}
      - name: is_law
        data_type: boolean
        description: Whether the rule set is the law of this state, and not a what-if.
      - {name: meets_count, data_type: boolean, description: Whether the LEP citizens meet the count threshold.}
      - {name: meets_share, data_type: boolean, description: Whether their share meets its threshold.}
      - {name: meets_illiteracy, data_type: boolean, description: "{{ doc('meets_illiteracy') }}"}
      - {name: is_covered_on_own, data_type: boolean, description: "{{ doc('is_covered_on_own') }}"}
      - {name: is_covered_by_state, data_type: boolean, description: "{{ doc('is_covered_by_state') }}"}
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - name: is_near_threshold
        data_type: boolean
        description: Whether it is uncovered, and at most 1,000 persons or half a point below a threshold.
      - {name: reason, data_type: varchar, description: "{{ doc('reason') }}"}
      - {name: is_headline, data_type: boolean, description: "{{ doc('is_headline') }}"}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}

unit_tests:
  - name: a_rule_set_is_law_in_its_own_states_and_a_catch_all_code_cannot_qualify
    description: The county by_state is near a threshold, but covered. The rules of New York have no row for a state.
    model: language_determinations
    given:
      - {input: ref('settings'), rows: [{language_method: m}]}
      - input: ref('states')
        rows:
          - {state_fips: "06", state_abbreviation: CA}
          - {state_fips: "36", state_abbreviation: NY}
      - input: ref('applied_rules')
        rows:
          - {rule_set: national, states: US, has_state_route: true}
          - {rule_set: new_york, states: CT NY, has_state_route: false}
      - input: ref('decisions')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered,is_covered_on_own,is_covered_by_state,meets_count,meets_share,coverage_probability
          national,m,state,36,-1,true,true,false,true,false,0.999999
          national,m,county,by_state,-1,true,false,true,false,false,
          new_york,m,state,36,-1,false,false,false,false,false,0
          new_york,other,county,near,-1,false,false,false,false,false,0.25
          new_york,m,county,mixed,-2,false,false,false,false,false,0
      - input: ref('threshold_tests')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_near_threshold
          national,m,state,36,-1,false
          national,m,county,by_state,-1,true
          new_york,m,state,36,-1,false
          new_york,other,county,near,-1,true
          new_york,m,county,mixed,-2,true
      - input: ref('language_figures')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,state_fips,is_catch_all,lep_citizens_se
          m,state,36,-1,36,false,10
          m,county,by_state,-1,36,false,
          other,county,near,-1,06,false,10
          m,county,mixed,-2,36,true,10
    expect:
      format: csv
      rows: |
        area_id,is_law,is_covered,coverage_probability,is_near_threshold,is_headline,reason
        36,true,true,0.999999,false,true,Enough LEP citizens by count
        by_state,true,true,,false,true,"Its state is covered, and it is not below the share threshold"
        near,false,false,0.25,true,false,Too few LEP citizens
        mixed,true,false,0,false,true,"This code holds several languages, so it cannot qualify"
