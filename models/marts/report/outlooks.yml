models:
  - name: outlooks
    description: >-
      One row per rule set, method, area and group or language that matters: it is covered now, is covered by this
      run, or is a near miss. `status` and `expectation` are `not tested` for a listed pair that the run cannot test.
    data_tests:
      - unique_key:
          name: outlooks_has_a_unique_key
          arguments: {columns: [rule_set, method, area_level, area_id, "coalesce(language_code, lmg_code::varchar)"]}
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
      - {name: is_covered, data_type: boolean, description: "{{ doc('is_covered') }}"}
      - {name: status, data_type: varchar, description: "{{ doc('status') }}"}
      - {name: expectation, data_type: varchar, description: "{{ doc('expectation') }}"}
      - name: change
        data_type: varchar
        description: >-
          `gains`, `keeps` or `loses`, where the run's data are newer than the list in force and both speak of the pair.
      - {name: coverage_probability, data_type: double, description: "{{ doc('coverage_probability') }}"}
      - {name: deciding_test, data_type: varchar, description: "{{ doc('deciding_test') }}"}
      - {name: threshold, data_type: double, description: "{{ doc('threshold') }}"}
      - {name: gap, data_type: double, description: "{{ doc('gap') }}"}
      - {name: rests_on, data_type: varchar, description: "{{ doc('rests_on') }}"}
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
  - name: a_change_goes_by_the_verdict_and_needs_both_sides_to_speak
    description: >-
      The run cannot identify the group of unseen, and lacks the town gone. The code of new is not known. The county
      whole was divided, and part keeps its coverage.
    model: outlooks
    given:
      - input: ref('run_info')
        rows:
          - {methods: "['m']", headline_method: m, is_synthetic: false, is_forecast: true, forecast_year: 2024, layout: public}
      - input: ref('official_coverage')
        format: csv
        rows: |
          year,area_level,area_id,lmg_code
          2019,mcd,25keeps,2
          2019,mcd,25loses,2
          2019,mcd,25unseen,27
          2019,mcd,25gone,2
          2019,mcd,26away,2
          2019,county,25whole,2
      - input: ref('place_successions')
        rows: [{area_level: county, old_id: 25whole, area_id: 25part, change: divided}]
      - input: ref('determinations')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered
          federal,m,mcd,25keeps,2,true
          federal,m,mcd,25loses,2,false
          federal,m,mcd,25gains,2,true
          federal,m,mcd,25new,2,true
          federal,m,mcd,25far,2,false
          federal,m,county,25part,2,true
      - input: ref('verdicts')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,lmg_code,is_covered,status
          federal,m,mcd,25keeps,2,true,close call
          federal,m,mcd,25loses,2,false,not covered
          federal,m,mcd,25gains,2,true,covered
          federal,m,mcd,25new,2,true,covered
          federal,m,mcd,25far,2,false,not covered
          federal,m,county,25part,2,true,covered
      - input: ref('places')
        format: sql
        rows: |
          select if(name = 'part', 'county', 'mcd') as area_level, '25' || name as area_id, name as area_name, '25' as state_fips, true as is_determined
          from unnest(string_split('keeps loses gains new far unseen part', ' ')) as names (name)
      - {input: ref('areas'), rows: [{area_level: mcd, state_fips: "25"}]}
      - {input: ref('towns'), rows: [{town_id: 25gains}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, lmg_name: Hispanic}, {lmg_code: 27, lmg_name: Navajo}]}
      - {input: ref('group_identification'), rows: [{lmg_code: 2, is_identifiable: true}]}
      - {input: ref('applied_rules'), rows: [{rule_set: federal}]}
      - {input: ref('determination_cycles'), rows: [{last_survey_year: 2019}]}
      - {input: ref('counties'), rows: []}
      - {input: ref('tribal_area_jurisdictions'), rows: []}
      - {input: ref('official_estimates'), rows: []}
      - {input: ref('estimates'), rows: []}
      - {input: ref('language_estimates'), rows: []}
      - {input: ref('states'), rows: []}
    expect:
      format: csv
      rows: |
        area_id,is_covered_now,is_covered,status,change
        25keeps,true,true,close call,keeps
        25loses,true,false,not covered,loses
        25gains,false,true,covered,gains
        25new,false,true,covered,
        25unseen,true,false,not tested,
        25gone,true,false,not tested,
        25part,true,true,covered,keeps
