version: 2

anchors:
  - &method
    name: method
    data_type: varchar
    description: >-
      `direct`, `dirichlet_multinomial`, `beta_binomial` or `fay_herriot`; `published_tables` in a forecast with no
      person files.
  - &rule_set {name: rule_set, data_type: varchar, description: "A row of `applied_rules`; `federal` is Section 203."}
  - &area_level
    name: area_level
    data_type: varchar
    description: >-
      `state`, `county`, `mcd` (a town), `puma`, `aia` (American Indian area) or `anrc` (Alaska Native Regional
      Corporation).
  - &area_id
    name: area_id
    data_type: varchar
    description: >-
      The area's code as text, with leading zeros. A town's or PUMA's starts with its state's.
  - &lmg_code
    name: lmg_code
    data_type: integer
    description: >-
      The language minority group: LANCOUNT in the Bureau's 2016 files, and 101 to 105 for the groups added in 2021.
  - &lmg_name {name: lmg_name, data_type: varchar, description: The group's name.}
  - &area_name
    name: area_name
    data_type: varchar
    description: >-
      The area's name, or its kind and code where no input names it.
  - &state_fips
    name: state_fips
    data_type: varchar
    description: >-
      The state's two digits. A tribal area has the state that holds most of its people.
  - &area_kind
    name: area_kind
    data_type: varchar
    description: >-
      `jurisdiction` (PUMAs, in public data) or `tribal_area`: they are modelled apart.
  - &sample_size
    name: sample_size
    data_type: integer
    description: >-
      Sampled voting-age members of the group. In a forecast, the county's part of its PUMAs' samples.
  - &citizens {name: citizens, data_type: double, description: Voting-age citizens in the group.}
  - &lep_citizens
    name: lep_citizens
    data_type: double
    description: >-
      Voting-age citizens in the group who speak English less than very well.
  - &illiterate_lep_citizens
    name: illiterate_lep_citizens
    data_type: double
    description: >-
      LEP citizens who did not complete fifth grade.
  - &base_citizens
    name: base_citizens
    data_type: double
    description: >-
      The share's denominator: all voting-age citizens, or in a tribal area its American Indian and Alaska Native ones.
  - &lep_share {name: lep_share, data_type: double, description: "`lep_citizens` over `base_citizens`, as a fraction."}
  - &illiteracy_rate
    name: illiteracy_rate
    data_type: double
    description: >-
      `illiterate_lep_citizens` over `lep_citizens`, as a fraction; null where there are none.
  - &citizens_se {name: citizens_se, data_type: double, description: "The error of `citizens`."}
  - &lep_citizens_se
    name: lep_citizens_se
    data_type: double
    description: >-
      The error of `lep_citizens`: a standard error, or for a model the root mean squared error. Times 1.645, a 90%
      margin.
  - &lep_share_se {name: lep_share_se, data_type: double, description: "The error of `lep_share`."}
  - &illiteracy_rate_se {name: illiteracy_rate_se, data_type: double, description: "The error of `illiteracy_rate`."}
  - &meets_count
    name: meets_count
    data_type: boolean
    description: >-
      Whether there are more LEP citizens than the count threshold. Only a jurisdiction can meet it.
  - &meets_share
    name: meets_share
    data_type: boolean
    description: >-
      Whether the LEP share is above its threshold, with at least the rule set's minimum count.
  - &meets_illiteracy
    name: meets_illiteracy
    data_type: boolean
    description: >-
      Whether the illiteracy rate is above the national rate. Always true under rules with no such test.
  - &is_covered_on_own
    name: is_covered_on_own
    data_type: boolean
    description: >-
      Whether the area's own figures qualify it.
  - &is_covered_by_state
    name: is_covered_by_state
    data_type: boolean
    description: >-
      Whether its state qualifies and its own share is not below the threshold.
  - &is_covered_by_tribal_area
    name: is_covered_by_tribal_area
    data_type: boolean
    description: >-
      Whether it holds part of a tribal area that qualifies.
  - &is_covered {name: is_covered, data_type: boolean, description: Whether any route covers it.}
  - &is_carried_forward
    name: is_carried_forward
    data_type: boolean
    description: >-
      Whether the tribal-area route comes from the last official file, and not from this run's data.
  - &coverage_probability
    name: coverage_probability
    data_type: double
    description: >-
      The chance that the area truly meets the rules. Null where there are no errors to go by.
  - &may_not_qualify
    name: may_not_qualify
    data_type: boolean
    description: >-
      Whether it is covered, but with a probability below 0.9.
  - &reason {name: reason, data_type: varchar, description: "Why it is or is not covered, in words."}
  - &is_forecast
    name: is_forecast
    data_type: boolean
    description: >-
      Whether the row is a forecast from public data, and not an estimate from persons located in the area.
  - &is_synthetic
    name: is_synthetic
    data_type: boolean
    description: >-
      Whether the input was synthetic, so that the row describes no real place.
  - &is_incomplete
    name: is_incomplete
    data_type: boolean
    description: >-
      Whether the person files do not hold the population once, so that the figures cannot be relied on.
  - &model_id {name: model_id, data_type: varchar, description: "The model's key: its method and what it is fitted to."}
  - &model_tier
    name: model_tier
    data_type: varchar
    description: >-
      `direct`; `full`, `medium` or `no_covariate` for the Dirichlet-multinomial; `empirical_bayes`; `eblup`. A forecast
      that the person files have no part in has `published_tables`, `county_rate` or `official_list`.
  - &is_accepted {name: is_accepted, data_type: boolean, description: Whether the model is used.}

models:
  - name: estimates
    description: >-
      One row per method, area and group. A group with no row in an area had no one sampled there, or cannot be
      identified at all (see `group_identification`).
    data_tests:
      - unique_key:
          name: estimates_has_a_unique_key
          config: &guard {meta: {guards_results: true}}
          arguments: {columns: [method, area_level, area_id, lmg_code]}
      - nested_counts:
          name: counts_are_nested
          arguments: {columns: [illiterate_lep_citizens, lep_citizens, citizens, voting_age]}
          # The tables do not give a group's adults, nor always its citizens.
          config: {<<: *guard, where: not is_forecast or voting_age is not null}
      - nested_counts:
          name: forecast_counts_are_nested
          arguments: {columns: [illiterate_lep_citizens, lep_citizens, base_citizens]}
          config: {<<: *guard, where: is_forecast}
      - finite_errors:
          name: errors_are_finite
          config: *guard
          arguments:
            columns: [citizens_se, lep_citizens_se, illiterate_lep_citizens_se, lep_share_se, illiteracy_rate_se]
      - states_sum_their_parts:
          name: states_equal_the_sum_of_their_parts
          config: *guard
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
      - found_in: {arguments: {parent: ref('group_identification'), columns: [lmg_code]}}
    columns:
      - *method
      - *area_level
      - *area_id
      - *lmg_code
      - *area_name
      - *state_fips
      - *lmg_name
      - *sample_size
      - name: base_sample_size
        data_type: integer
        description: Sampled adults behind `base_citizens`, citizens or not. Null where the place is forecast.
      - {name: voting_age, data_type: double, description: "Members aged 18 or over; null in a forecast from the tables."}
      - *citizens
      - *lep_citizens
      - *illiterate_lep_citizens
      - *base_citizens
      - *lep_share
      - *illiteracy_rate
      - *lep_citizens_se
      - *lep_share_se
      - *illiteracy_rate_se
      - *model_tier
      - {name: voting_age_se, data_type: double, description: "The error of `voting_age`."}
      - *citizens_se
      - {name: illiterate_lep_citizens_se, data_type: double, description: "The error of `illiterate_lep_citizens`."}
      - {name: base_citizens_se, data_type: double, description: "The error of `base_citizens`."}
      - name: population
        data_type: double
        description: >-
          Members of all ages, always the direct estimate. Null in a forecast.
      - {name: population_se, data_type: double, description: "The error of `population`."}
      - name: has_zero_variance
        data_type: boolean
        description: >-
          Whether the LEP count or illiteracy rate has an error of zero. At an estimate of 0 or 100% that does not mean
          certainty.
      - name: is_se_approximate
        data_type: boolean
        description: >-
          Whether the errors are approximations, for want of replicate weights.
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

  - name: determinations
    description: >-
      One row per rule set, method, group, and state, jurisdiction or tribal area. A PUMA, and a county in a town state,
      has none. The three tests are null where a tribal area covers a jurisdiction that has no estimate for the group.
    data_tests:
      - unique_key:
          name: determinations_has_a_unique_key
          config: *guard
          arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
      - found_in: {arguments: {parent: ref('applied_rules'), columns: [rule_set]}}
      - found_in: {arguments: {parent: ref('group_identification'), columns: [lmg_code]}}
    columns:
      - *rule_set
      - *method
      - *area_level
      - *area_id
      - *lmg_code
      - *area_name
      - *state_fips
      - *lmg_name
      - *meets_count
      - *meets_share
      - *meets_illiteracy
      - *is_covered_on_own
      - *is_covered_by_state
      - *is_covered_by_tribal_area
      - *is_covered
      - *coverage_probability
      - *may_not_qualify
      - *reason
      - {name: tribal_area_ids, data_type: "varchar[]", description: The qualifying tribal areas that cover it.}
      - *is_carried_forward
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

  - name: covered_jurisdictions
    description: "One row per covered county or town and group, by the headline method and the federal rules."
    data_tests:
      - unique_key:
          name: covered_jurisdictions_has_a_unique_key
          arguments: {columns: [area_level, area_id, lmg_code]}
      - found_in: {arguments: {parent: ref('determinations'), columns: [area_level, area_id, lmg_code]}}
    columns:
      - *area_name
      - *lmg_name
      - *reason
      - *coverage_probability
      - *may_not_qualify
      - *sample_size
      - *lep_citizens
      - *lep_citizens_se
      - *base_citizens
      - *lep_share
      - *lep_share_se
      - *illiteracy_rate
      - *illiteracy_rate_se
      - *is_covered_on_own
      - *is_covered_by_state
      - *is_covered_by_tribal_area
      - *is_carried_forward
      - *method
      - *area_level
      - *area_id
      - *lmg_code
      - *state_fips
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

  - name: threshold_near_misses
    description: >-
      One row per uncovered county or town and group that is at most 1,000 persons or half a percentage point below a
      federal threshold, by the headline method. That is how the bill S. 2589 of 2025 defines a near miss.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('determinations'), columns: [method, area_level, area_id, lmg_code]}}
    columns:
      - *method
      - *area_level
      - *area_id
      - *lmg_code
      - *area_name
      - *state_fips
      - *lmg_name
      - *lep_citizens
      - *lep_citizens_se
      - *lep_share
      - *lep_share_se
      - *meets_illiteracy
      - *coverage_probability

  - name: near_misses
    description: >-
      One row per county or town and group that is not covered but has a chance of 0.1 or more, by the headline method
      and the federal rules.
    data_tests:
      - unique_key:
          name: near_misses_has_a_unique_key
          arguments: {columns: [area_level, area_id, lmg_code]}
      - found_in: {arguments: {parent: ref('determinations'), columns: [area_level, area_id, lmg_code]}}
    columns:
      - *area_name
      - *lmg_name
      - *reason
      - *coverage_probability
      - name: persons_short
        data_type: integer
        description: >-
          More LEP citizens needed to pass the nearer of the share and count thresholds. 0 where only the illiteracy
          test fails.
      - name: tribal_persons_short
        data_type: integer
        description: The same for the tribal area in it that is nearest its own threshold; null if there is none.
      - *sample_size
      - *lep_citizens
      - *lep_citizens_se
      - *base_citizens
      - *lep_share
      - *lep_share_se
      - *illiteracy_rate
      - *illiteracy_rate_se
      - *method
      - *area_level
      - *area_id
      - *lmg_code
      - *state_fips
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

  - name: method_disagreements
    description: "One row per rule set, area and group that some of the run's methods cover and others do not."
    data_tests:
      - unique_key: {arguments: {columns: [rule_set, area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('determinations'), columns: [rule_set, area_level, area_id, lmg_code]}}
    columns:
      - *rule_set
      - *area_level
      - *area_id
      - *lmg_code
      - *area_name
      - *state_fips
      - *lmg_name
      - {name: covered_by, data_type: "varchar[]", description: The methods that cover it.}
      - {name: not_covered_by, data_type: "varchar[]", description: The methods that do not.}

  - name: places_without_figures
    description: >
      One row per state, county or town of a forecast that its tables or CVAP files lack, and for whose Hispanic citizens
      no other source has a figure. Such a place is untested, which is not the same as uncovered.
    data_tests:
      - unique_key:
          name: places_without_figures_has_a_unique_key
          arguments: {columns: [area_level, area_id]}
    columns:
      - *area_level
      - *area_id
      - *state_fips
      - *area_name

  - name: forecast_scores
    description: >
      One row per stratum and contender, in a forecast that has learnt from a complete list: how well that list is
      reproduced in the whole nation. Tribal groups are not scored, since no table gives their figures.
    data_tests:
      - unique_key: {arguments: {columns: [stratum, contender]}}
    columns:
      - {name: stratum, data_type: varchar, description: "Hispanic or Asian groups, in counties or in towns."}
      - name: contender
        data_type: varchar
        description: >-
          `learnt_tables` is the tables of the list's years, by what was learnt from four fifths of the states, not
          the place's own. `shipped_tables` is the same by the shipped ratios. `list_before` reuses the list before.
      - {name: cycle, data_type: integer, description: The year of the list that is scored.}
      - {name: listed, data_type: integer, description: The pairs of jurisdiction and group that it covers.}
      - {name: hits, data_type: integer, description: Those that the contender covers too.}
      - {name: false_alarms, data_type: integer, description: The pairs that only the contender covers.}
      - {name: f1, data_type: double, description: "Twice the hits, over the pairs of both. 1 is perfect."}
      - {name: newly_covered, data_type: integer, description: The listed pairs that the list before lacked.}
      - {name: newly_covered_hits, data_type: integer, description: Those that the contender covers.}
      - {name: median_error, data_type: double, description: "Of the LEP citizens in the listed pairs, as a fraction."}
      - {name: interval_coverage, data_type: double, description: How often its 90% interval holds their figure.}

  - name: forecast_steps
    description: "One row per method, place and group in a forecast: how its LEP count came about."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('estimates'), columns: [method, area_level, area_id, lmg_code]}}
    columns:
      - *method
      - *area_level
      - *area_id
      - *lmg_code
      - {name: is_controlled, data_type: boolean, description: Whether the CVAP tabulation controlled it.}
      - name: allocated_lep_citizens
        data_type: double
        description: >-
          The count carried from the PUMAs, before any anchor.
      - {name: sampling_variance, data_type: double, description: That count's variance from the errors in the PUMAs.}
      - name: allocation_variance
        data_type: double
        description: >-
          What giving a PUMA's rate to its counties adds. 0 for a county made of whole PUMAs.
      - name: anchor
        data_type: varchar
        description: >-
          `estimate` if the official file has a figure, `absence` if being left off its list was used, else null.
      - name: table_lep_citizens
        data_type: double
        description: The figure from the published tables, moved to the forecast's date. Null where there is none.
      - {name: table_weight, data_type: double, description: Its weight in the blend.}
      - {name: table_basis, data_type: varchar, description: The table and its years.}
      - name: pums_lep_citizens
        data_type: double
        description: The figure from the person files, moved to the forecast's date. Null where there is none.
      - {name: pums_weight, data_type: double, description: Its weight in the blend.}
      - {name: pums_basis, data_type: varchar, description: What it rests on.}
      - name: county_lep_citizens
        data_type: double
        description: The figure from a town's county, moved to the forecast's date. Null where there is none.
      - {name: county_weight, data_type: double, description: Its weight in the blend.}
      - {name: county_basis, data_type: varchar, description: What the rate rests on.}
      - name: official_lep_citizens
        data_type: double
        description: The figure from the last official list, moved to the forecast's date. Null where there is none.
      - {name: official_weight, data_type: double, description: Its weight in the blend.}
      - {name: official_basis, data_type: varchar, description: What the figure was moved by.}
      - name: illiteracy_basis
        data_type: varchar
        description: "Where the illiteracy rate is from: the `person files`, the place's `official` rate, both, or the `group`'s."
      - *lep_citizens

  - name: model_fits
    description: One row per model tried. A group with no accepted model keeps its direct estimates.
    data_tests:
      - unique_key:
          name: model_fits_has_a_unique_key
          arguments: {columns: [model_id]}
    columns:
      - *model_id
      - *method
      - *area_kind
      - *lmg_code
      - *lmg_name
      - *model_tier
      - name: stage
        data_type: varchar
        description: >-
          The rate, for the methods that fit each apart: `citizenship`, `lep` or `illiteracy`.
      - name: estimation_group
        data_type: integer
        description: >-
          The minority estimation group (Joyce and others, 2012, Table 3).
      - {name: class, data_type: integer, description: "The class of jurisdictions, for the beta-binomial."}
      - {name: areas_in_fit, data_type: integer, description: Areas whose data enter the fit.}
      - *is_accepted
      - {name: reason, data_type: varchar, description: Why it was accepted or rejected.}
      - name: notes
        data_type: varchar
        description: >-
          Rates that a reduced model fixes, covariates dropped, and data borrowed.
      - {name: log_likelihood, data_type: double, description: "The maximum, with its constant terms."}
      - {name: aic, data_type: double, description: Akaike's information criterion.}
      - name: bic
        data_type: double
        description: >-
          The Bayesian information criterion, with areas as the observations.
      - name: minimum_eigenvalue
        data_type: double
        description: >-
          The least eigenvalue of the observed information, for the Dirichlet-multinomial.

  - name: model_parameters
    description: One row per parameter of a fitted model.
    data_tests:
      - unique_key: {arguments: {columns: [model_id, term], nullable: [stage]}}
      - found_in: {arguments: {parent: ref('model_fits'), columns: [model_id]}}
    columns:
      - *model_id
      - *method
      - *area_kind
      - *lmg_code
      - *model_tier
      - *is_accepted
      - name: stage
        data_type: varchar
        description: >-
          `citizenship`, `lep`, `illiteracy`, or `precision` for the Dirichlet-multinomial's log τ.
      - name: term
        data_type: varchar
        description: >-
          `intercept` or a covariate, on the logit or arcsine scale; `tau2`; or the beta's `mean` or `concentration`.
      - {name: estimate, data_type: double, description: Its estimate. A concentration may be infinite.}
      - {name: standard_error, data_type: double, description: "Its standard error, where it has one."}

  - name: run_info
    description: "One row: what was run, on what, and what to beware of."
    data_tests:
      - one_row
    columns:
      - name: format_version
        data_type: integer
        description: >-
          The warehouse's format. A newer one than the package knows is refused.
      - {name: package_version, data_type: varchar, description: The version of vra203.}
      - {name: created_at, data_type: timestamp, description: "When, in UTC."}
      - {name: options, data_type: json, description: Every option of the run.}
      - {name: seed, data_type: bigint, description: The seed of all random draws.}
      - {name: inputs, data_type: json, description: "Each file's role, path, size, rows and SHA-256 checksum."}
      - {name: layout, data_type: varchar, description: "The person files' layout: `public` or `located`, or `tables` where there are none."}
      - {name: year, data_type: integer, description: The last survey year.}
      - {name: span, data_type: integer, description: Years of data.}
      - {name: group_list, data_type: integer, description: "2016 (68 groups) or 2021 (73)."}
      - {name: methods, data_type: "varchar[]", description: The methods run.}
      - name: headline_method
        data_type: varchar
        description: >-
          The method behind `covered_jurisdictions` and `near_misses`.
      - {name: national_illiteracy_rate, data_type: double, description: "The illiteracy threshold, as a fraction."}
      - name: national_illiteracy_origin
        data_type: varchar
        description: >-
          `option`, `input`, `official file`, or `published` and its cycle.
      - {name: has_replicates, data_type: boolean, description: Whether the files had replicate weights.}
      - {name: is_forecast, data_type: boolean, description: Whether places were forecast from public data.}
      - {name: language_method, data_type: varchar, description: "The headline method of `language_estimates`."}
      - {name: close_call_chance, data_type: double, description: "A determination is a close call or near miss if it has this chance of being wrong."}
      - {name: forecast_year, data_type: integer, description: The last of the survey years that a forecast describes.}
      - {name: forecast_span, data_type: integer, description: How many years that is.}
      - {name: key_warnings, data_type: "varchar[]", description: "Those of `warnings` that can alter the answer."}
      - name: forecasts_every_place
        data_type: boolean
        description: Whether it takes in towns, tribal areas, the published tables and every group on the last list.
      - *is_synthetic
      - *is_incomplete
      - name: is_confidential
        data_type: boolean
        description: Whether the person records are neither public nor synthetic, so that their figures are protected.
      - name: minimum_sample
        data_type: integer
        description: The fewest sampled adults whose figures the `released_` tables give. 0 unless confidential.
      - name: partial_states
        data_type: varchar[]
        description: The states of which the files hold only some PUMAs. They have no results of their own.
      - {name: warnings, data_type: "varchar[]", description: "What was switched off, assumed or set aside."}

  - name: group_identification
    description: "One row per group on the run's list: whether the person files can identify its members."
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code]}}
    columns:
      - {name: lmg_code, data_type: integer, description: The group.}
      - {name: lmg_name, data_type: varchar, description: Its name.}
      - {name: family, data_type: varchar, description: "`hispanic`, `asian` or `aian`."}
      - name: identification
        data_type: varchar
        description: >-
          `complete`, `alone_and_some_combinations`, `alone`, `some_tribes` or `not_identifiable`.
      - name: is_identifiable
        data_type: boolean
        description: >-
          Whether it has estimates. If not, nothing is known of its coverage.
      - {name: note, data_type: varchar, description: What that means for its counts.}

  - name: areas
    description: One row per area of the run.
    data_tests:
      - unique_key:
          name: areas_has_a_unique_key
          arguments: {columns: [area_level, area_id]}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *state_fips
      - name: county_id
        data_type: varchar
        description: >-
          A county's own id, or the county that holds most of a town's sample.
      - name: is_jurisdiction
        data_type: boolean
        description: >-
          Whether the law applies to it: a town in a town state, a county elsewhere.

  - name: tribal_area_jurisdictions
    description: One row per tribal area and jurisdiction that holds part of it.
    data_tests:
      - unique_key: {arguments: {columns: [tribal_level, tribal_id, area_level, area_id]}}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
    columns:
      - {name: tribal_level, data_type: varchar, description: "`aia` or `anrc`."}
      - {name: tribal_id, data_type: varchar, description: "The tribal area's `area_id`."}
      - *area_level
      - *area_id
      - name: is_listed
        data_type: boolean
        description: >-
          Whether a file lists the pair. Otherwise someone was counted in both.
      - *is_carried_forward

  - name: applied_rules
    description: "One row per rule set of the run: those shipped, and the user's."
    data_tests:
      - unique_key:
          name: applied_rules_has_a_unique_key
          arguments: {columns: [rule_set]}
    columns:
      - {name: rule_set, data_type: varchar, description: Its name.}
      - {name: description, data_type: varchar, description: What it is.}
      - name: share_threshold
        data_type: double
        description: >-
          The LEP share, as a fraction, that a state or jurisdiction must exceed.
      - name: count_threshold
        data_type: double
        description: >-
          The number of LEP citizens that a jurisdiction must exceed; null for no such test.
      - name: share_minimum_count
        data_type: double
        description: >-
          The fewest LEP citizens with which a jurisdiction can pass the share test.
      - name: has_illiteracy_test
        data_type: boolean
        description: >-
          Whether the illiteracy rate must exceed the national rate.
      - {name: tribal_share_threshold, data_type: double, description: The LEP share that a tribal area must exceed.}
      - name: has_state_route
        data_type: boolean
        description: >-
          Whether a state can be covered, and cover its jurisdictions.
      - {name: basis, data_type: varchar, description: "Whether it counts by `group` or by `language` spoken at home."}
      - {name: is_inclusive, data_type: boolean, description: Whether a figure exactly at a threshold meets it.}
      - {name: states, data_type: varchar, description: "Where it is law: postal codes between spaces, or `US`. Null for a what-if."}
      - {name: jurisdictions, data_type: varchar, description: "`counties` or `towns`; null for the federal choice in each state."}
      - {name: languages, data_type: varchar, description: "The only language codes that it tests, between spaces; null for all."}
      - {name: starting_date, data_type: varchar, description: "When a law that is not yet in force starts, in words."}
      - {name: untested_places, data_type: varchar, description: The kinds of place that the law reaches and no run tests.}
      - {name: is_shipped, data_type: boolean, description: "Whether it comes with vra203, and not from `--rules`."}

  - name: official_estimates
    description: >-
      One row per area and group in the official file, or in the built-in list where a forecast starts from that.
      Suppressed figures and blank flags are null.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: cycle, data_type: integer, description: "The file's layout: 2016 or 2021."}
      - {name: year, data_type: integer, description: The last survey year behind it.}
      - {name: is_complete, data_type: boolean, description: Whether it lists uncovered jurisdictions too.}
      - *area_level
      - *area_id
      - *lmg_code
      - *area_name
      - *base_citizens
      - *citizens
      - *citizens_se
      - *lep_citizens
      - *lep_citizens_se
      - *illiterate_lep_citizens
      - *lep_share
      - *illiteracy_rate
      - *illiteracy_rate_se
      - {name: population, data_type: double, description: "Members of all ages, where the file gives them."}
      - *meets_count
      - *meets_share
      - *meets_illiteracy
      - *is_covered_on_own
      - *is_covered_by_state
      - *is_covered_by_tribal_area
      - *is_covered

  - name: official_coverage
    description: >-
      One row per place and group on the list in force: the Census Bureau's determinations that are built in, or those
      of a newer official file. The figures are the published ones, and null where the Bureau suppressed them.
    data_tests:
      - unique_key:
          name: official_coverage_has_a_unique_key
          arguments: {columns: [area_level, area_id, lmg_code]}
    columns:
      - {name: cycle, data_type: integer, description: The year in which the list was published.}
      - *area_level
      - *area_id
      - *area_name
      - *lmg_code
      - *lmg_name
      - name: route
        data_type: varchar
        description: "The first that covers it: its `own` figures, a `tribal_area` within it, or its `state`."
      - {name: year, data_type: integer, description: The last of the five survey years behind the list.}
      - {name: state_fips, data_type: varchar, description: The state's two digits; null for a tribal area.}
      - *base_citizens
      - *citizens
      - *citizens_se
      - *lep_citizens
      - *lep_citizens_se
      - *illiterate_lep_citizens
      - *lep_share
      - *illiteracy_rate
      - *illiteracy_rate_se
      - *meets_count
      - *meets_share
      - *meets_illiteracy
      - *is_covered_on_own
      - *is_covered_by_state
      - *is_covered_by_tribal_area
      - {name: tribal_area_ids, data_type: "varchar[]", description: The qualifying tribal areas that cover it.}
      - {name: tribal_area_names, data_type: "varchar[]", description: Their names.}

  - name: language_estimates
    description: >-
      One row per method, area and language spoken at home. A roll-up has a row beside those of its members, so leave out
      the rows with a `rollup_name` before you sum. A language has no row where next to no one is thought to speak it.
    data_tests:
      - unique_key:
          name: language_estimates_has_a_unique_key
          config: *guard
          arguments: {columns: [method, area_level, area_id, language_code]}
      - found_in: {arguments: {parent: ref('areas'), columns: [area_level, area_id]}}
    columns:
      - &language_method {name: method, data_type: varchar, description: "`direct`, `poisson_gamma` (smoothed), or `published_tables` where there are no person files."}
      - *area_level
      - *area_id
      - &language_code {name: language_code, data_type: varchar, description: "The PUMS code LANP of 2016 on. A roll-up joins its members' codes, as in `2910+2920`."}
      - *area_name
      - *state_fips
      - &language_name {name: language_name, data_type: varchar, description: "The name of the language or roll-up."}
      - &rollup_name {name: rollup_name, data_type: varchar, description: "The roll-up in which the laws test this language; null for none."}
      - {name: is_catch_all, data_type: boolean, description: "Whether the code holds unlike languages, and so cannot qualify."}
      - &speakers_sampled {name: sample_size, data_type: integer, description: "Sampled LEP citizens who speak it. In a forecast, the county's part of its PUMAs' samples."}
      - {name: lep_citizens, data_type: double, description: "Voting-age citizens who speak it at home, and speak English less than very well."}
      - *lep_citizens_se
      - *base_citizens
      - *lep_share
      - *lep_share_se
      - {name: illiteracy_rate, data_type: double, description: "The part of them who did not complete fifth grade, drawn toward the state's rate. Null without person files."}
      - *illiteracy_rate_se
      - {name: basis, data_type: varchar, description: "The files and tables behind the figure."}
      - &is_headline {name: is_headline, data_type: boolean, description: "Whether the method is `run_info.language_method`."}
      - {name: is_se_approximate, data_type: boolean, description: "Whether the person files lack replicate weights."}
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

  - name: language_determinations
    description: >-
      One row per rule set that goes by language, method, place and language. Each rule set is applied in every state,
      and `is_law` tells where it is the law. A member of a roll-up has no row of its own.
    data_tests:
      - unique_key:
          name: language_determinations_has_a_unique_key
          config: *guard
          arguments: {columns: [rule_set, method, area_level, area_id, language_code]}
      - found_in:
          arguments: {parent: ref('language_estimates'), columns: [method, area_level, area_id, language_code]}
      - found_in: {arguments: {parent: ref('applied_rules'), columns: [rule_set]}}
    columns:
      - *rule_set
      - *language_method
      - *area_level
      - *area_id
      - *language_code
      - *area_name
      - *state_fips
      - *language_name
      - {name: is_law, data_type: boolean, description: "Whether the rule set is the law of this state, and not a what-if."}
      - {name: meets_count, data_type: boolean, description: "Whether the LEP citizens meet the count threshold."}
      - {name: meets_share, data_type: boolean, description: "Whether their share meets its threshold."}
      - *meets_illiteracy
      - *is_covered_on_own
      - *is_covered_by_state
      - *is_covered
      - *coverage_probability
      - {name: is_near_threshold, data_type: boolean, description: "Whether it is uncovered, and at most 1,000 persons or half a point below a threshold."}
      - *reason
      - *is_headline
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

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
      - *area_level
      - *area_id
      - *lmg_code
      - *language_code
      - *area_name
      - *state_fips
      - *lmg_name
      - *language_name
      - *rollup_name
      - *speakers_sampled
      - {name: lep_citizens, data_type: double, description: "The group's LEP citizens who speak it at home."}
      - *lep_citizens_se
      - {name: share_of_group, data_type: double, description: "Their part of all the group's LEP citizens, as a fraction."}
      - {name: share_of_group_se, data_type: double, description: "The error of `share_of_group`."}
      - *is_forecast
      - *is_synthetic
      - *is_incomplete

  - name: places
    description: >-
      One row per place that a reader can ask about: every area, and the counties that hold the run's towns.
    data_tests:
      - unique_key:
          name: places_has_a_unique_key
          arguments: {columns: [area_level, area_id]}
    columns:
      - *area_level
      - *area_id
      - *area_name
      - *state_fips
      - {name: county_id, data_type: varchar, description: "The county that it is, or that holds most of it."}
      - {name: is_jurisdiction, data_type: boolean, description: "Whether it is a county or town to which Section 203 applies."}
      - {name: is_determined, data_type: boolean, description: "Whether it gets a federal determination: a jurisdiction, state or tribal area."}

  - name: carried_only
    description: >-
      One row per determination whose coverage rests on the last official list alone.
    data_tests:
      - unique_key:
          name: carried_only_has_a_unique_key
          arguments: {columns: [rule_set, method, area_level, area_id, lmg_code]}
      - found_in:
          arguments: {parent: ref('determinations'), columns: [rule_set, method, area_level, area_id, lmg_code]}
    columns:
      - *rule_set
      - *method
      - *area_level
      - *area_id
      - *lmg_code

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
      - *rule_set
      - *method
      - *area_level
      - *area_id
      - {name: lmg_code, data_type: integer, description: "The group, or null under a rule set that goes by language."}
      - {name: language_code, data_type: varchar, description: "The language, or null under a rule set that goes by group."}
      - *area_name
      - *state_fips
      - {name: minority_name, data_type: varchar, description: The name of the group or language.}
      - {name: is_state_law, data_type: boolean, description: "Whether the rule set is the law of this place's own state."}
      - {name: is_headline, data_type: boolean, description: "Whether the method is the run's main one."}
      - {name: list_year, data_type: integer, description: The last survey year of the list in force. Federal rules only.}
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
      - *coverage_probability
      - {name: listed_lep_citizens, data_type: double, description: The LEP citizens on the list in force.}
      - *lep_citizens
      - {name: lep_citizens_se, data_type: double, description: Their standard error.}
      - *lep_share
      - {name: lep_share_se, data_type: double, description: Its standard error.}
      - {name: rests_on_list, data_type: boolean, description: "Whether the figure is only the last list's, moved with the population."}
      - {name: is_published_figure, data_type: boolean, description: "Whether the count is the Bureau's own, unchanged."}

  - name: official_comparison
    description: >-
      One row per area and group that the headline method's federal results or the official list cover. The list is that
      of `official_estimates`, or else the list in force if the run's data are newer. A forecast covers a pair whose
      chance is a half or more.
    data_tests:
      - unique_key:
          name: official_comparison_has_a_unique_key
          arguments: {columns: [area_level, area_id, lmg_code]}
    columns:
      - {name: change, data_type: varchar, description: "`Newly covered`, `Dropped`, `Unchanged` or `Not compared`."}
      - *area_level
      - *area_id
      - *lmg_code
      - *area_name
      - *state_fips
      - *lmg_name
      - {name: official_lep_citizens, data_type: double, description: "The list's LEP citizens."}
      - {name: official_lep_citizens_margin, data_type: double, description: "Their 90% margin."}
      - *lep_citizens
      - {name: lep_citizens_margin, data_type: double, description: "The 90% margin of `lep_citizens`."}
      - {name: official_lep_share, data_type: double, description: "The list's LEP share, as a fraction."}
      - *lep_share
      - *coverage_probability
      - {name: note, data_type: varchar, description: "Why the pair is not compared, or a caution about it."}

  - name: compared_list
    description: One row per area and group on the list that `official_comparison` compares with.
    config:
      schema: work
      contract: {enforced: false}
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
