models:
  - name: forecast_scores
    description: >-
      One row per stratum and contender, in a forecast that has learnt from a complete list: how well that list is
      reproduced in the whole nation. Tribal groups are not scored, since no table gives their figures.
    data_tests:
      - unique_key: {arguments: {columns: [stratum, contender]}}
    columns:
      - {name: stratum, data_type: varchar, description: "Hispanic or Asian groups, in counties or in towns."}
      - name: contender
        data_type: varchar
        description: >-
          `learnt_tables` is the tables of the list's years, by what was learnt from four fifths of the states, not the
          place's own. `shipped_tables` is the same by the shipped ratios. `list_before` reuses the list before.
      - {name: cycle, data_type: integer, description: The year of the list that is scored.}
      - {name: listed, data_type: integer, description: The pairs of jurisdiction and group that it covers.}
      - {name: hits, data_type: integer, description: Those that the contender covers too.}
      - {name: false_alarms, data_type: integer, description: The pairs that only the contender covers.}
      - {name: f1, data_type: double, description: "Twice the hits, over the pairs of both. 1 is perfect."}
      - {name: newly_covered, data_type: integer, description: The listed pairs that the list before lacked.}
      - {name: newly_covered_hits, data_type: integer, description: Those that the contender covers.}
      - {name: median_error, data_type: double, description: "Of the LEP citizens in the listed pairs, as a fraction."}
      - {name: interval_coverage, data_type: double, description: How often its 90% interval holds their figure.}

unit_tests:
  - name: a_list_is_scored_by_its_hits_and_false_alarms
    description: >-
      The tables find a and b, of which b is new, raise a false alarm in d, and say nothing of c. The list before had a.
    model: forecast_scores
    given:
      - {input: ref('rule_sets'), rows: [{rule_set: federal, count_threshold: 10000, share_threshold: 0.05}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, family: hispanic}]}
      - {input: ref('states'), rows: [{state_fips: "01", is_town_state: false}]}
      - {input: ref('stg_list_in_force'), rows: []}
      - {input: ref('place_successions'), rows: []}
      - input: ref('earlier_list')
        rows: [{year: 2014, area_level: county, area_id: 01a, lmg_code: 2, lep_citizens: 32}]
      - input: ref('stg_official')
        format: csv
        rows: |
          year,area_level,area_id,lmg_code,base_citizens,lep_citizens,is_covered
          2019,county,01a,2,1000,64,true
          2019,county,01b,2,1000000,16000,true
          2019,county,01c,2,1000,64,true
          2019,county,01d,2,1000,40,false
          2019,county,01e,2,1000,40,false
      - input: ref('table_figures')
        format: csv
        rows: |
          purpose,area_level,area_id,lmg_code,figure,sampling_variance,relative_variance
          held_out,county,01a,2,80,100,0
          held_out,county,01b,2,12000,100,0
          held_out,county,01d,2,51,100,0
          held_out,county,01e,2,50,100,0
          forecast,county,01c,2,64,100,0
    expect:
      format: csv
      rows: |
        contender,cycle,listed,hits,false_alarms,f1,newly_covered,newly_covered_hits,median_error,interval_coverage
        learnt_tables,2021,3,2,1,0.6666666666666666,2,1,0.25,0.5
        list_before,2021,3,1,0,0.5,2,0,0.5,
