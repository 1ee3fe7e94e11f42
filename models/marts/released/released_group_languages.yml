models:
  - name: released_group_languages
    description: '`group_languages`, rounded as in `released_estimates`, and without the rows that would be suppressed.'
    data_tests:
      - unique_key:
          arguments:
            columns: [area_level, area_id, lmg_code, language_code]
    columns:
      - {name: area_level, data_type: varchar, description: '`state`, `county`, `mcd` (a town), `puma`, `aia` (American
          Indian area) or `anrc` (Alaska Native Regional Corporation).'}
      - {name: area_id, data_type: varchar, description: 'The area''s code as text, with leading zeros. A town''s or PUMA''s
          starts with its state''s.'}
      - {name: lmg_code, data_type: integer, description: 'The language minority group: LANCOUNT in the Bureau''s 2016
          files, and 101 to 105 for the groups added in 2021.'}
      - {name: language_code, data_type: varchar, description: 'The PUMS code LANP of 2016 on. A roll-up joins its members''
          codes, as in `2910+2920`.'}
      - {name: area_name, data_type: varchar, description: 'The area''s name, or its kind and code where no input names
          it.'}
      - {name: state_fips, data_type: varchar, description: The state's two digits. A tribal area has the state that holds
          most of its people.}
      - {name: lmg_name, data_type: varchar, description: The group's name.}
      - {name: language_name, data_type: varchar, description: The name of the language or roll-up.}
      - {name: rollup_name, data_type: varchar, description: The roll-up in which the laws test this language; null for
          none.}
      - {name: sample_size, data_type: integer, description: 'Sampled LEP citizens who speak it. In a forecast, the county''s
          part of its PUMAs'' samples.'}
      - {name: lep_citizens, data_type: double, description: The group's LEP citizens who speak it at home.}
      - {name: lep_citizens_se, data_type: double, description: 'The error of `lep_citizens`: a standard error, or for
          a model the root mean squared error. Times 1.645, a 90% margin.'}
      - {name: share_of_group, data_type: double, description: 'Their part of all the group''s LEP citizens, as a fraction.'}
      - {name: share_of_group_se, data_type: double, description: The error of `share_of_group`.}
      - {name: is_forecast, data_type: boolean, description: 'Whether the row is a forecast from public data, and not
          an estimate from persons located in the area.'}
      - {name: is_synthetic, data_type: boolean, description: 'Whether the input was synthetic, so that the row describes
          no real place.'}
      - {name: is_incomplete, data_type: boolean, description: 'Whether the person files do not hold the population once,
          so that the figures cannot be relied on.'}
unit_tests:
  - name: a_groups_rare_language_is_left_out
    model: released_group_languages
    given:
      - input: ref('group_languages')
        rows:
          - {language_code: '1970', sample_size: 3, lep_citizens: 77, share_of_group: 0.7777777777777778}
          - {language_code: '2000', sample_size: 2, lep_citizens: 22, share_of_group: 0.2222222222222222}
      - input: ref('run_info')
        rows:
          - {minimum_sample: 3}
    expect:
      rows:
        - {language_code: '1970', lep_citizens: 75, share_of_group: 0.75}
