models:
  - name: group_languages
    description: >-
      One row per area, group and language that the group's LEP citizens there speak. The figures are direct estimates.
      A county or town that is forecast has the mix of its PUMAs, applied to its headline estimate.
    data_tests:
      - unique_key:
          name: group_languages_has_a_unique_key
          arguments: {columns: [area_level, area_id, lmg_code, language_code]}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: language_code, data_type: varchar, description: "{{ doc('language_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('language_name') }}"}
      - {name: rollup_name, data_type: varchar, description: "{{ doc('rollup_name') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('language_sample_size') }}"}
      - {name: lep_citizens, data_type: double, description: The group's LEP citizens who speak it at home.}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - name: share_of_group
        data_type: double
        description: Their part of all the group's LEP citizens, as a fraction.
      - {name: share_of_group_se, data_type: double, description: The error of `share_of_group`.}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}

unit_tests:
  - name: a_forecast_place_takes_the_language_mix_of_its_pumas
    description: >-
      The county has all of PUMA a and half of b, so (56 + 40) / 128 speak Spanish. Sampling gives that share a variance
      of (8/128)² = 1/256. The place's own mix adds (1/4)² × 3/4 × 1/4 = 3/256 in the town, and 3/16 of that in the
      county. The counts' errors are √(24² + 10²) = 26 and √(6² + 8²) = 10. Both persons sampled in PUMA c speak
      Spanish, so its share has the error of a Beta(3, 1), which is √(3/80).
    model: group_languages
    given:
      - {input: ref('settings'), rows: [{has_replicates: true, headline_method: m}]}
      - {input: ref('forecast_constants'), rows: [{name: group_mix_spread, value: 0.25}]}
      - {input: ref('language_groups'), rows: [{lmg_code: 2, family: hispanic}]}
      # The other language is left unnamed, and so has no rows: its errors would not be exact.
      - {input: ref('minorities'), rows: [{language_code: "1200"}]}
      # A swing in 20 of the 80 replicates is the standard error itself.
      - input: ref('language_cells')
        format: sql
        rows: |
          pivot (
              select
                  cells.* exclude (weight, swing), 'puma' as area_level, '01' as state_fips, null::varchar as aia_id,
                  null::varchar as anrc_id, [1, 2] as lmg_codes, 3 as status, 0 as squared_weights,
                  'weight_' || replicate as name, (weight + if(replicate between 1 and 20, swing, 0))::double as total
              from (values
                  ('01a', 1200, true, 5, 56, 0),
                  ('01a', 9999, true, 1, 8, 0),
                  ('01b', 1200, true, 4, 80, 16),
                  ('01b', 9999, true, 2, 48, -16),
                  ('01c', 1200, true, 2, 32, 0),
                  ('01c', 1200, false, 1, 16, 0)
              ) as cells (area_id, language, is_usable, sample_size, weight, swing)
              cross join range(81) as replicates (replicate)
          ) on name using any_value(total)
      - input: ref('domain_totals')
        format: sql
        rows: |
          select
              'puma' as area_level, area_id, 2 as lmg_code, lep_citizens_sampled,
              repeat([total::double], 81) as lep_citizens
          from (values ('01a', 6, 64), ('01b', 6, 128), ('01c', 2, 32)) as totals (area_id, lep_citizens_sampled, total)
      - input: ref('areas')
        format: csv
        rows: |
          area_level,area_id,county_id
          puma,01b,
          puma,01c,
          county,01001,01001
          mcd,01town,01001
      - input: ref('allocation_factors')
        format: csv
        rows: |
          puma_id,county_id,family,fraction,heterogeneity_factor
          01a,01001,hispanic,1,0
          01b,01001,hispanic,0.5,0.1875
          01b,01001,asian,0.25,1
      - input: ref('estimates')
        format: csv
        rows: |
          method,area_level,area_id,lmg_code,is_forecast,lep_citizens,lep_citizens_se
          m,county,01001,2,true,128,32
          m,mcd,01town,2,true,64,8
          other,county,01001,2,true,256,32
    expect:
      format: csv
      rows: |
        area_id,is_forecast,sample_size,lep_citizens,lep_citizens_se,share_of_group,share_of_group_se
        01b,false,4,80,16,0.625,0.125
        01c,false,2,32,0,1,0.19364916731037085
        01001,true,7,96,26,0.75,0.078125
        01town,true,7,48,10,0.75,0.125
