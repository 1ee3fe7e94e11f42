models:
  - name: released_estimates
    description: '`estimates` as they may be published. Counts and their 90% margins are rounded as the Census Bureau
      rounds them, and rates come from the rounded counts. From confidential input, a row with a small sample has no figures.'
    data_tests:
      - unique_key:
          arguments:
            columns: [method, area_level, area_id, lmg_code]
    columns:
      - {name: method, data_type: varchar, description: '`direct`, `dirichlet_multinomial`, `beta_binomial` or `fay_herriot`;
          `published_tables` in a forecast with no person files.'}
      - {name: area_level, data_type: varchar, description: '`state`, `county`, `mcd` (a town), `puma`, `aia` (American
          Indian area) or `anrc` (Alaska Native Regional Corporation).'}
      - {name: area_id, data_type: varchar, description: 'The area''s code as text, with leading zeros. A town''s or PUMA''s
          starts with its state''s.'}
      - {name: lmg_code, data_type: integer, description: 'The language minority group: LANCOUNT in the Bureau''s 2016
          files, and 101 to 105 for the groups added in 2021.'}
      - {name: area_name, data_type: varchar, description: 'The area''s name, or its kind and code where no input names
          it.'}
      - {name: state_fips, data_type: varchar, description: The state's two digits. A tribal area has the state that holds
          most of its people.}
      - {name: lmg_name, data_type: varchar, description: The group's name.}
      - {name: sample_size, data_type: integer, description: 'Sampled voting-age members of the group. In a forecast,
          the county''s part of its PUMAs'' samples.'}
      - {name: base_sample_size, data_type: integer, description: 'Sampled adults behind `base_citizens`, citizens or
          not. Null where the place is forecast.'}
      - {name: voting_age, data_type: double, description: Members aged 18 or over; null in a forecast from the tables.}
      - {name: citizens, data_type: double, description: Voting-age citizens in the group.}
      - {name: lep_citizens, data_type: double, description: Voting-age citizens in the group who speak English less than
          very well.}
      - {name: illiterate_lep_citizens, data_type: double, description: LEP citizens who did not complete fifth grade.}
      - {name: base_citizens, data_type: double, description: 'The share''s denominator: all voting-age citizens, or in
          a tribal area its American Indian and Alaska Native ones.'}
      - {name: lep_share, data_type: double, description: '`lep_citizens` over `base_citizens`, as a fraction.'}
      - {name: illiteracy_rate, data_type: double, description: '`illiterate_lep_citizens` over `lep_citizens`, as a fraction;
          null where there are none.'}
      - {name: lep_citizens_se, data_type: double, description: 'The error of `lep_citizens`: a standard error, or for
          a model the root mean squared error. Times 1.645, a 90% margin.'}
      - {name: lep_share_se, data_type: double, description: The error of `lep_share`.}
      - {name: illiteracy_rate_se, data_type: double, description: The error of `illiteracy_rate`.}
      - {name: model_tier, data_type: varchar, description: '`direct`; `full`, `medium` or `no_covariate` for the Dirichlet-multinomial;
          `empirical_bayes`; `eblup`. A forecast that the person files have no part in has `published_tables`, `county_rate`
          or `official_list`.'}
      - {name: voting_age_se, data_type: double, description: The error of `voting_age`.}
      - {name: citizens_se, data_type: double, description: The error of `citizens`.}
      - {name: illiterate_lep_citizens_se, data_type: double, description: The error of `illiterate_lep_citizens`.}
      - {name: base_citizens_se, data_type: double, description: The error of `base_citizens`.}
      - {name: population, data_type: double, description: 'Members of all ages, always the direct estimate. Null in a
          forecast.'}
      - {name: population_se, data_type: double, description: The error of `population`.}
      - {name: has_zero_variance, data_type: boolean, description: Whether the LEP count or illiteracy rate has an error
          of zero. At an estimate of 0 or 100% that does not mean certainty.}
      - {name: is_se_approximate, data_type: boolean, description: 'Whether the errors are approximations, for want of
          replicate weights.'}
      - {name: is_forecast, data_type: boolean, description: 'Whether the row is a forecast from public data, and not
          an estimate from persons located in the area.'}
      - {name: is_synthetic, data_type: boolean, description: 'Whether the input was synthetic, so that the row describes
          no real place.'}
      - {name: is_incomplete, data_type: boolean, description: 'Whether the person files do not hold the population once,
          so that the figures cannot be relied on.'}
      - {name: is_suppressed, data_type: boolean, description: 'Whether the sample is below `run_info.minimum_sample`,
          so that every figure is null.'}
unit_tests:
  - name: counts_are_rounded_as_the_bureau_does
    model: released_estimates
    given:
      - input: ref('estimates')
        rows:
          - {area_id: '0', sample_size: 0, lep_citizens: 0.4}
          - {area_id: '1', sample_size: 0, lep_citizens: 0.6}
          - {area_id: '2', sample_size: 0, lep_citizens: 7.4}
          - {area_id: '3', sample_size: 0, lep_citizens: 7.6}
          - {area_id: '4', sample_size: 0, lep_citizens: 12.4}
          - {area_id: '5', sample_size: 0, lep_citizens: 13}
          - {area_id: '6', sample_size: 0, lep_citizens: 10000.4}
      - input: ref('run_info')
        rows:
          - {minimum_sample: 0}
    expect:
      rows:
        - {area_id: '0', lep_citizens: 0, is_suppressed: false}
        - {area_id: '1', lep_citizens: 4, is_suppressed: false}
        - {area_id: '2', lep_citizens: 4, is_suppressed: false}
        - {area_id: '3', lep_citizens: 10, is_suppressed: false}
        - {area_id: '4', lep_citizens: 10, is_suppressed: false}
        - {area_id: '5', lep_citizens: 15, is_suppressed: false}
        - {area_id: '6', lep_citizens: 10000, is_suppressed: false}
  - name: rates_follow_the_rounded_counts_and_a_small_sample_has_no_figure
    model: released_estimates
    given:
      - input: ref('estimates')
        rows:
          - {area_id: enough, sample_size: 3, base_sample_size: 90, lep_citizens: 52, lep_citizens_se: 4, illiterate_lep_citizens: 6,
            base_citizens: 498, lep_share: 0.104, has_zero_variance: false}
          - {area_id: small, sample_size: 2, base_sample_size: 90, lep_citizens: 52, lep_citizens_se: 4, illiterate_lep_citizens: 6,
            base_citizens: 498, lep_share: 0.104, has_zero_variance: false}
      - input: ref('run_info')
        rows:
          - {minimum_sample: 3}
    expect:
      rows:
        - {area_id: enough, is_suppressed: false, sample_size: 3, base_sample_size: 90, base_citizens: 500, lep_citizens_se: 2.43161094224924,
          lep_share: 0.1, illiteracy_rate: 0.08, has_zero_variance: false}
        - {area_id: small, is_suppressed: true, sample_size: null, base_sample_size: null, base_citizens: null, lep_citizens_se: null,
          lep_share: null, illiteracy_rate: null, has_zero_variance: null}
