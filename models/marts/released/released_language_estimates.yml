models:
  - name: released_language_estimates
    description: '`language_estimates`, rounded and suppressed as in `released_estimates`.'
    data_tests:
      - unique_key:
          arguments:
            columns: [method, area_level, area_id, language_code]
    columns:
      - {name: method, data_type: varchar, description: '`direct`, `poisson_gamma` (smoothed), or `published_tables` where
          there are no person files.'}
      - {name: area_level, data_type: varchar, description: '`state`, `county`, `mcd` (a town), `puma`, `aia` (American
          Indian area) or `anrc` (Alaska Native Regional Corporation).'}
      - {name: area_id, data_type: varchar, description: 'The area''s code as text, with leading zeros. A town''s or PUMA''s
          starts with its state''s.'}
      - {name: language_code, data_type: varchar, description: 'The PUMS code LANP of 2016 on. A roll-up joins its members''
          codes, as in `2910+2920`.'}
      - {name: area_name, data_type: varchar, description: 'The area''s name, or its kind and code where no input names
          it.'}
      - {name: state_fips, data_type: varchar, description: The state's two digits. A tribal area has the state that holds
          most of its people.}
      - {name: language_name, data_type: varchar, description: The name of the language or roll-up.}
      - {name: rollup_name, data_type: varchar, description: The roll-up in which the laws test this language; null for
          none.}
      - {name: is_catch_all, data_type: boolean, description: 'Whether the code holds unlike languages, and so cannot
          qualify.'}
      - {name: sample_size, data_type: integer, description: 'Sampled LEP citizens who speak it. In a forecast, the county''s
          part of its PUMAs'' samples.'}
      - {name: lep_citizens, data_type: double, description: 'Voting-age citizens who speak it at home, and speak English
          less than very well.'}
      - {name: lep_citizens_se, data_type: double, description: 'The error of `lep_citizens`: a standard error, or for
          a model the root mean squared error. Times 1.645, a 90% margin.'}
      - {name: base_citizens, data_type: double, description: 'The share''s denominator: all voting-age citizens, or in
          a tribal area its American Indian and Alaska Native ones.'}
      - {name: lep_share, data_type: double, description: '`lep_citizens` over `base_citizens`, as a fraction.'}
      - {name: lep_share_se, data_type: double, description: The error of `lep_share`.}
      - {name: illiteracy_rate, data_type: double, description: 'The part of them who did not complete fifth grade, drawn
          toward the state''s rate. Null without person files.'}
      - {name: illiteracy_rate_se, data_type: double, description: The error of `illiteracy_rate`.}
      - {name: basis, data_type: varchar, description: The files and tables behind the figure.}
      - {name: is_headline, data_type: boolean, description: Whether the method is `run_info.language_method`.}
      - {name: is_se_approximate, data_type: boolean, description: Whether the person files lack replicate weights.}
      - {name: is_forecast, data_type: boolean, description: 'Whether the row is a forecast from public data, and not
          an estimate from persons located in the area.'}
      - {name: is_synthetic, data_type: boolean, description: 'Whether the input was synthetic, so that the row describes
          no real place.'}
      - {name: is_incomplete, data_type: boolean, description: 'Whether the person files do not hold the population once,
          so that the figures cannot be relied on.'}
      - {name: is_suppressed, data_type: boolean, description: 'Whether the sample is below `run_info.minimum_sample`,
          so that every figure is null.'}
unit_tests:
  - name: languages_are_rounded_and_suppressed
    model: released_language_estimates
    given:
      - input: ref('language_estimates')
        rows:
          - {area_id: enough, sample_size: 3, lep_citizens: 52, base_citizens: 498, illiteracy_rate: 0.12345}
          - {area_id: small, sample_size: 2, lep_citizens: 52, base_citizens: 498, illiteracy_rate: 0.12345}
      - input: ref('run_info')
        rows:
          - {minimum_sample: 3}
    expect:
      rows:
        - {area_id: enough, lep_citizens: 50, lep_share: 0.1, illiteracy_rate: 0.123}
        - {area_id: small, lep_citizens: null, lep_share: null, illiteracy_rate: null}
