version: 2

unit_tests:
  - name: a_forecast_goes_by_the_rounded_chance_and_says_what_changes
    description: >
      Towns a to d are listed now, and e to g are not. The estimate of f meets the rules, yet its chance is 43%.
      The run cannot identify the group of h, and i is covered only through a tribal area.
    model: outlooks
    given:
      - input: ref('run_info')
        rows:
          - {methods: "['m']", headline_method: m, is_synthetic: false, is_forecast: true, forecast_year: 2024, layout: public, close_call_chance: 0.1}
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
        rows: >
          select 'mcd' as area_level, unnest(string_split('a b c d e f g h i far', ' ')) as area_id, 'Town' as area_name,
          '25' as state_fips, true as is_determined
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
