models:
  - name: outlooks
    description: >-
      One row per rule set, method, area and group or language that matters: it is covered now, meets the rules, or has
      a chance of 10% or more. Every headline and opening sentence of the report comes from this table.
    data_tests:
      - unique_key:
          name: outlooks_has_a_unique_key
          arguments: {columns: [rule_set, method, area_level, area_id, "coalesce(language_code, lmg_code::varchar)"]}
      - found_in: {arguments: {parent: ref('places'), columns: [area_level, area_id]}}
      - found_in: {arguments: {parent: ref('applied_rules'), columns: [rule_set]}}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "The group, or null under a rule set that goes by language."}
      - name: language_code
        data_type: varchar
        description: The language, or null under a rule set that goes by group.
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: minority_name, data_type: varchar, description: The name of the group or language.}
      - name: is_state_law
        data_type: boolean
        description: Whether the rule set is the law of this place's own state.
      - {name: is_headline, data_type: boolean, description: Whether the method is the run's main one.}
      - name: list_year
        data_type: integer
        description: The last survey year of the list in force. Federal rules only.
      - {name: is_covered_now, data_type: boolean, description: Whether that list covers the place for the group.}
      - name: expectation
        data_type: varchar
        description: >-
          In a forecast, `likely` (a chance of 67% or more), `toss-up` (34 to 66%) or `unlikely`. Otherwise, and for a
          published figure, `covered` or `not covered`. Or else `carried forward`, or `not tested`.
      - name: change
        data_type: varchar
        description: >-
          `gains`, `may gain`, `keeps`, `may lose` or `loses`, where the run's data are newer than the list in force.
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - {name: listed_lep_citizens, data_type: double, description: The LEP citizens on the list in force.}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('standard_error') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: lep_share_se, data_type: double, description: Its standard error.}
      - name: rests_on_list
        data_type: boolean
        description: Whether the figure is only the last list's, moved with the population.
      - name: is_published_figure
        data_type: boolean
        description: Whether the count is the Bureau's own, unchanged.

unit_tests:
  - name: a_forecast_goes_by_the_rounded_chance_and_says_what_changes
    description: >-
      Towns a to d are listed now, and e to g are not. The estimate of f meets the rules, yet its chance is 43%. The run
      cannot identify the group of h, and i is covered only through a tribal area.
    model: outlooks
    given:
      - input: ref('run_info')
        rows:
          - {methods: "['m']", headline_method: m, is_synthetic: false, is_forecast: true, forecast_year: 2024,
             layout: public, close_call_chance: 0.1}
      - input: ref('official_coverage')
        format: csv
        rows: |
          year,area_level,area_id,lmg_code,route
          2019,mcd,a,2,own
          2019,mcd,b,2,own
          2019,mcd,c,2,own
          2019,mcd,d,2,own
          2019,mcd,h,27,own
          2019,mcd,i,27,tribal_area
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered,is_covered_on_own,is_covered_by_state,meets_share,coverage_probability
          federal,m,mcd,a,2,true,true,false,true,0.666
          federal,m,mcd,b,2,true,true,false,true,0.664
          federal,m,mcd,c,2,false,false,false,false,0.336
          federal,m,mcd,d,2,false,false,false,false,0.05
          federal,m,mcd,e,2,false,false,false,false,0.7
          federal,m,mcd,f,2,true,true,false,true,0.43
          federal,m,mcd,g,2,false,false,false,false,0.334
          federal,m,mcd,i,27,true,false,false,,0.9
          federal,m,mcd,far,2,false,false,false,false,0.09
      - {input: ref('carried_only'), rows: [{rule_set: federal, method: m, area_level: mcd, area_id: i, lmg_code: 27}]}
      - input: ref('places')
        format: sql
        rows: |
          select 'mcd' as area_level, unnest(string_split('a b c d e f g h i far', ' ')) as area_id, 'Town' as area_name, '25' as state_fips, true as is_determined
      - {input: ref('language_groups'), rows: [{lmg_code: 2}, {lmg_code: 27}]}
      - {input: ref('group_identification'), rows: [{lmg_code: 2, is_identifiable: true}]}
      - {input: ref('applied_rules'), rows: [{rule_set: federal}]}
      - {input: ref('official_estimates'), rows: []}
      - {input: ref('estimates'), rows: []}
      - {input: ref('language_determinations'), rows: []}
      - {input: ref('language_estimates'), rows: []}
      - {input: ref('states'), rows: []}
    expect:
      format: csv
      rows: |
        area_id,is_covered_now,expectation,change
        a,true,likely,keeps
        b,true,toss-up,may lose
        c,true,toss-up,may lose
        d,true,unlikely,loses
        e,false,likely,gains
        f,false,toss-up,may gain
        g,false,unlikely,
        h,true,not tested,
        i,true,carried forward,
