models:
  - name: headline_counts
    description: >-
      One row per rule set, method, state, and group or language that matters there, with rows for all states and for all
      groups together. It counts counties and towns, and every headline comes from it.
    data_tests:
      - unique_key:
          name: headline_counts_has_a_unique_key
          arguments: {columns: [rule_set, method, "coalesce(state_fips, '')", "coalesce(minority_name, '')"]}
    columns:
      - {name: rule_set, data_type: varchar, description: "{{ doc('rule_set') }}"}
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - name: is_headline
        data_type: boolean
        description: >-
          Whether the method is the run's main one.
      - name: state_fips
        data_type: varchar
        description: >-
          The state, or null for all those of the run.
      - name: minority_name
        data_type: varchar
        description: >-
          The group or language, or null for any.
      - name: area_levels
        data_type: "varchar[]"
        description: >-
          Whether the places are counties, towns or both.
      - name: places
        data_type: integer
        description: >-
          All the places to which the rules apply, whether or not the run has them.
      - name: untested
        data_type: integer
        description: >-
          Those for which the run has no figure.
      - name: covered_now
        data_type: integer
        description: >-
          Those that the list in force covers. Federal rules only.
      - name: covered_next
        data_type: integer
        description: >-
          Those that this run covers.
      - name: covered_now_untested
        data_type: integer
        description: >-
          Those covered now of which the run cannot tell whether they will be next.
      - name: toss_ups
        data_type: integer
        description: >-
          Those, on either side, whose best chance is a toss-up.
      - name: resting_on_list
        data_type: integer
        description: >-
          Those that the run covers on the last list's figures alone.
      - name: gains
        data_type: integer
        description: >-
          The pairs of a place and a group that gain coverage.
      - name: loses
        data_type: integer
        description: >-
          Those that lose it.
      - name: keeps
        data_type: integer
        description: >-
          Those that keep it.

unit_tests:
  - name: a_place_counts_once_and_one_that_the_run_lacks_is_untested
    description: The state has three towns in the run's year, and the run has two. Its county is no jurisdiction.
    model: headline_counts
    given:
      - input: ref('run_info')
        rows: [{methods: "['m']", headline_method: m, is_synthetic: false, forecast_year: 2024}]
      - {input: ref('applied_rules'), rows: [{rule_set: federal, basis: group}]}
      - {input: ref('states'), rows: [{state_fips: "09", is_town_state: true}]}
      - {input: ref('counties'), rows: [{county_id: "09110", first_year: 2010}]}
      - input: ref('towns')
        rows:
          - {town_id: 09a, first_year: 2010}
          - {town_id: 09b, first_year: 2010}
          - {town_id: 09lacking, first_year: 2010}
          - {town_id: 09merged, first_year: 2010, last_year: 2019}
      - input: ref('areas')
        rows: [{area_level: mcd, area_id: 09a, state_fips: "09"}, {area_level: mcd, area_id: 09b, state_fips: "09"}]
      - {input: ref('language_determinations'), rows: []}
      - {input: ref('places_without_figures'), rows: []}
      - {input: ref('official_estimates'), rows: []}
      - input: ref('outlooks')
        format: csv
        rows: |
          rule_set,method,area_level,area_id,state_fips,minority_name,is_covered_now,is_covered,status,expectation,change,rests_on_list
          federal,m,mcd,09a,09,Hispanic,true,true,covered,likely,keeps,false
          federal,m,mcd,09a,09,Korean,false,true,close call,toss-up,gains,true
          federal,m,mcd,09b,09,Korean,true,false,near miss,toss-up,loses,false
          federal,m,mcd,09lacking,09,Hispanic,true,false,not tested,not tested,,false
    expect:
      format: csv
      rows: |
        state_fips,minority_name,places,untested,covered_now,covered_next,covered_now_untested,toss_ups,resting_on_list,gains,loses
        09,,3,1,3,1,1,1,0,1,1
        09,Hispanic,3,1,2,1,1,0,0,0,0
        09,Korean,3,1,1,1,0,2,1,1,1
        ,,3,1,3,1,1,1,0,1,1
        ,Hispanic,3,1,2,1,1,0,0,0,0
        ,Korean,3,1,1,1,0,2,1,1,1
