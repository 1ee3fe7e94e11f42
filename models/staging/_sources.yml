version: 2

sources:
  - name: inputs
    schema: "{{ 'inputs' if project_name == 'vra203' else target.schema ~ '_vra203_inputs' }}"
    description: >
      Users' files, checked and in one shape. The command loads them before dbt starts, and under plain dbt the model
      `input_files` does. Each exists in every run, and is empty where its file was not given. Geography comes as the
      numbers in the file; SQL turns them into area ids.
    tables:
      - name: persons
        description: >
          One row per person of any age, in PUMS coding. A column that the input lacks,
          and a value that means "not applicable", is null. Puerto Rico is left out.
        columns:
          - {name: state, data_type: smallint, description: State FIPS code.}
          - {name: county, data_type: smallint, description: County code within the state; located layout.}
          - {name: mcd, data_type: integer, description: Minor civil division code; located layout.}
          - {name: puma, data_type: integer, description: PUMA code within the state; public layout.}
          - {name: puma_vintage, data_type: smallint, description: "The census that drew the PUMA: 2000, 2010 or 2020."}
          - {name: aianhh, data_type: smallint, description: American Indian or Alaska Native area; null for none.}
          - {name: anrc, data_type: integer, description: Alaska Native Regional Corporation; null for none.}
          - {name: household_id, data_type: ubigint, description: A hash of state and SERIALNO.}
          - {name: is_group_quarters, data_type: boolean, description: Whether SERIALNO marks group quarters. Never null.}
          - {name: age, data_type: smallint, description: AGEP.}
          - {name: sex, data_type: smallint, description: SEX.}
          - {name: cit, data_type: smallint, description: CIT.}
          - {name: eng, data_type: smallint, description: ENG; null for a person who speaks only English.}
          - {name: schl, data_type: smallint, description: SCHL; never null for an adult.}
          - {name: schl_book, data_type: smallint, description: The code book of `schl` in `schooling_codes`.}
          - {name: hisp, data_type: smallint, description: HISP.}
          - {name: rac1p, data_type: smallint, description: RAC1P.}
          - {name: rac2p, data_type: smallint, description: RAC2P.}
          - {name: rac2p_book, data_type: smallint, description: The code book of `rac2p` in `race_codes`.}
          - {name: rac3p, data_type: smallint, description: RAC3P.}
          - {name: rac3p_book, data_type: smallint, description: The code book of `rac3p` in `race_codes`.}
          - {name: yoep, data_type: smallint, description: Year of entry.}
          - {name: language, data_type: smallint, description: The code of the language spoken at home.}
          - {name: language_book, data_type: smallint, description: "Its code book in `language_codes`; null where the file has none."}
          - {name: lmg1, data_type: smallint, description: "An Asian or tribal `lmg_code`; so are `lmg2` to `lmg8`."}
          - {name: weight_0, description: The full-sample weight. An integer or a double.}
          - {name: weight_1, description: "The first replicate weight, and so on to `weight_80`. All 0 where there are none."}
      - name: survey
        description: One row of facts about the person files.
        columns:
          - {name: layout, data_type: varchar, description: "`public` or `located`."}
          - {name: year, data_type: integer, description: The last survey year.}
          - {name: span, data_type: integer, description: "Years of data: 1 unless the files show more."}
          - {name: is_synthetic, data_type: boolean, description: Whether any input file has the column SYNTHETIC.}
          - {name: has_replicates, data_type: boolean, description: Whether there are 80 replicate weights.}
          - {name: has_households, data_type: boolean, description: Whether there is SERIALNO.}
          - {name: has_sex, data_type: boolean, description: Whether there is SEX.}
          - {name: has_race, data_type: boolean, description: Whether there is RAC1P.}
          - {name: has_year_of_entry, data_type: boolean, description: Whether there is YOEP.}
          - {name: has_group_codes, data_type: boolean, description: Whether there is LMG1.}
          - {name: has_mixed_pumas, data_type: boolean, description: Whether the files hold PUMAs of two vintages.}
          - {name: is_confidential, data_type: boolean, description: Whether some person is neither public nor synthetic.}
      - name: code_books
        description: One row per race code book that the person files use.
        columns:
          - {name: variable, data_type: varchar, description: "`RAC2P` or `RAC3P`."}
          - {name: code_book, data_type: smallint, description: Its key in `race_codes`.}
      - name: options
        description: One row with a column per field of `RunOptions`, and `headline_method`.
      - name: completeness
        description: One row per way in which public person files fall short of a state's population.
        columns:
          - {name: state, data_type: smallint, description: State FIPS code; null where it concerns all the files.}
          - name: finding
            data_type: varchar
            description: "`partial`, `citizens_only`, `trial_sample`, `not_the_population` or `not_one_release`."
          - {name: message, data_type: varchar, description: Both totals and the likely cause.}
      - name: notes
        description: One row per warning raised while reading the files.
        columns:
          - {name: message, data_type: varchar, description: One or two plain sentences.}
      - name: area_names
        description: One row per area that some input file names.
        columns:
          - {name: area_level, data_type: varchar, description: "`county`, `mcd`, `puma`, `aia` or `anrc`."}
          - {name: area_id, data_type: varchar, description: As in `estimates`.}
          - {name: area_name, data_type: varchar, description: The name as the file gives it.}
      - name: tribal_areas
        description: One row per tribal area and county or town that holds part of it.
        columns:
          - {name: tribal_level, data_type: varchar, description: "`aia` or `anrc`."}
          - {name: tribal_id, data_type: varchar, description: Four or five digits.}
          - {name: state, data_type: smallint, description: State FIPS code.}
          - {name: county, data_type: smallint, description: County code within the state.}
          - {name: mcd, data_type: integer, description: "Minor civil division code, if the file gives one."}
      - name: census_counts
        description: >
          One row per place and pattern of group membership, with `state`, `county`, `mcd`, `puma`, `aianhh`, `anrc`
          and `lmg1` to `lmg8` as in `persons`.
        columns:
          - {name: hispanic_group, data_type: smallint, description: "1 to 6 (Joyce and others, Table 3); null if not Hispanic."}
          - {name: voting_age, data_type: double, description: Voting-age persons.}
      - name: area_covariates
        description: One row per area and covariate that has a value, with `state`, `county`, `mcd` and `puma` as in `persons`.
        columns:
          - {name: covariate, data_type: varchar, description: "The column's name, in lower case."}
          - {name: value, data_type: double, description: Its value as given.}
      - name: rule_sets
        description: One row per rule set that the user adds, with the columns of the seed `rule_sets`.
      - name: model_ladder
        description: The user's tiers, with the columns of the seed `model_ladder`.
      - name: language_rollups
        description: The user's roll-ups, with the columns of the seed `language_rollups`.
      - name: crosswalk
        description: One row per PUMA in the person files and county that it overlaps.
        columns:
          - {name: state, data_type: smallint, description: State FIPS code.}
          - {name: puma, data_type: integer, description: PUMA code.}
          - {name: puma_vintage, data_type: smallint, description: The census that drew the PUMA.}
          - {name: county, data_type: smallint, description: County code within the state.}
          - {name: puma_fraction, data_type: double, description: The part of the PUMA in the county. Sums to 1 per PUMA.}
          - {name: county_fraction, data_type: double, description: The part of the county in the PUMA. Sums to 1 per filled county and vintage.}
          - {name: is_county_filled, data_type: boolean, description: Whether the person files hold all the county's PUMAs.}
      - name: cvap
        description: One row per county and category of the citizen voting-age population tabulation.
        columns:
          - {name: county_id, data_type: varchar, description: Five digits.}
          - {name: category, data_type: varchar, description: "`total`, `hispanic`, or `asian` or `aian` (one race, not Hispanic)."}
          - {name: citizens, data_type: double, description: Voting-age citizens.}
          - {name: citizens_se, data_type: double, description: The margin over 1.645; null if there is none.}
          - {name: year, data_type: integer, description: The last of the tabulation's five years.}
      - name: forecast_states
        description: >
          One row per state whose every place is forecast. It is empty unless the run is `vra203 forecast`, or has
          published tables or a town CVAP file.
        columns:
          - {name: state, data_type: smallint, description: State FIPS code.}
      - name: place_cvap
        description: >
          One row per period, category and county or piece of a town, from every CVAP file, in the forecast's states.
          `category`, `citizens`, `citizens_se` and `year` are as in `cvap`.
        columns:
          - {name: area_level, data_type: varchar, description: "`county` or `mcd`."}
          - {name: area_id, data_type: varchar, description: As in `estimates`.}
          - {name: county_id, data_type: varchar, description: "The county itself, or the one that holds this piece of the town."}
      - name: table_cells
        description: One row per published table, period, place and line that `table_lines` knows, in the forecast's states.
        columns:
          - {name: table_id, data_type: varchar, description: Such as B16008.}
          - {name: year, data_type: integer, description: The last survey year.}
          - {name: span, data_type: integer, description: "Years of data: 1, 3 or 5."}
          - {name: area_level, data_type: varchar, description: "`state`, `county`, `mcd` or `aia`."}
          - {name: area_id, data_type: varchar, description: As in `estimates`.}
          - {name: county_id, data_type: varchar, description: "For a county or a piece of a town, as in `place_cvap`."}
          - {name: line, data_type: integer, description: The table's line number.}
          - {name: estimate, data_type: double, description: Never null; a cell with no estimate has no row.}
          - {name: se, data_type: double, description: "The margin over 1.645; 0 for a controlled total, null for none."}
      - name: official
        description: >
          One row per area and group in the Bureau's public file, for states, counties, towns and tribal areas. Rows
          of totals become `base_citizens`. A suppressed figure and a blank flag are null.
        columns:
          - {name: cycle, data_type: integer, description: "The layout and group list: 2016 or 2021."}
          - {name: year, data_type: integer, description: The last of the five survey years behind the file.}
          - {name: is_complete, data_type: boolean, description: Whether the file lists uncovered jurisdictions too.}
          - {name: area_level, data_type: varchar, description: As in `estimates`.}
          - {name: area_id, data_type: varchar, description: As in `estimates`.}
          - {name: area_name, data_type: varchar, description: NAMELSAD.}
          - {name: lmg_code, data_type: integer, description: As in `estimates`.}
          - {name: base_citizens, data_type: double, description: VACIT of the area's row of totals.}
          - {name: citizens, data_type: double, description: VACIT.}
          - {name: citizens_se, data_type: double, description: MVACIT over 1.645.}
          - {name: lep_citizens, data_type: double, description: VACLEP.}
          - {name: lep_citizens_se, data_type: double, description: MVACLEP over 1.645.}
          - {name: illiterate_lep_citizens, data_type: double, description: ILLIT.}
          - {name: lep_share, data_type: double, description: "VACLEP over `base_citizens`, or else LEPPCT as a fraction."}
          - {name: illiteracy_rate, data_type: double, description: ILLRAT as a fraction.}
          - {name: illiteracy_rate_se, data_type: double, description: MILLRAT as a fraction over 1.645.}
          - {name: population, data_type: double, description: POP.}
          - {name: meets_count, data_type: boolean, description: FLAG10.}
          - {name: meets_share, data_type: boolean, description: FLAG5.}
          - {name: meets_illiteracy, data_type: boolean, description: FLAG_EDU.}
          - {name: is_covered_on_own, data_type: boolean, description: FLAG_JUR.}
          - {name: is_covered_by_state, data_type: boolean, description: FLAG_ST.}
          - {name: is_covered_by_tribal_area, data_type: boolean, description: FLAG_AI or FLAG_ANRC.}
          - {name: is_covered, data_type: boolean, description: "FLAG_COV; for a tribal area, FLAG_AI or FLAG_ANRC."}
      - name: official_new_groups
        description: One row per group of the official file that the seed `language_groups` lacks.
        columns:
          - {name: lmg_code, data_type: integer, description: "A code of our own, from 200."}
          - {name: lmg_name, data_type: varchar, description: LANGUAGE.}
          - {name: family, data_type: varchar, description: That of the group beside it in the file.}

      - name: official_nation
        description: One row if the Bureau's file has a row for the nation.
        columns:
          - {name: year, data_type: integer, description: The last survey year behind the file.}
          - {name: illiteracy_rate, data_type: double, description: "The national ILLRAT, as a fraction."}
      - name: official_tribal_links
        description: One row per qualifying tribal area, jurisdiction that it covers, and group, in the Bureau's file.
        columns:
          - {name: tribal_level, data_type: varchar, description: "`aia` or `anrc`."}
          - {name: tribal_id, data_type: varchar, description: Four or five digits.}
          - {name: area_level, data_type: varchar, description: "`county` or `mcd`."}
          - {name: area_id, data_type: varchar, description: As in `estimates`.}
          - {name: lmg_code, data_type: integer, description: As in `estimates`.}
      - name: official_tribal_parts
        description: One row per tribal area of the official file, covered or not, and jurisdiction that holds part of it.
        columns:
          - {name: tribal_level, data_type: varchar, description: "`aia` or `anrc`."}
          - {name: tribal_id, data_type: varchar, description: Four or five digits.}
          - {name: area_level, data_type: varchar, description: "`county` or `mcd`."}
          - {name: area_id, data_type: varchar, description: As in `estimates`.}
      - name: official_scope
        description: One row if there is an official file.
        columns:
          - {name: states, data_type: "varchar[]", description: "Its states, if it holds only some."}
          - {name: groups, data_type: "integer[]", description: "Its groups, if it holds only some."}
      - name: tract_place
        description: One row in a run of tracts, for its county or town.
        columns:
          - {name: area_level, data_type: varchar, description: "`county` or `mcd`."}
          - {name: area_id, data_type: varchar, description: "As in `estimates`."}
          - {name: area_name, data_type: varchar, description: "With its state."}
          - {name: postal_code, data_type: varchar, description: "Its state's."}
          - {name: weight_column, data_type: varchar, description: "The precinct file's column of persons."}
          - {name: county_ids, data_type: "varchar[]", description: "The counties whose tracts are fitted."}
          - {name: precinct_columns, data_type: "varchar[]", description: "Its columns that name a precinct."}
          - {name: year, data_type: integer, description: "The last survey year of the tables."}
      - name: place_tracts
        description: One row per tract of that place.
        columns:
          - {name: area_id, data_type: varchar, description: "The tract's code, of 11 digits."}
          - {name: place_fraction, data_type: double, description: "The part of its blocks in a town, or 1."}
      - name: tract_cells
        description: One row per line of a table and tract or county of the state.
        columns:
          - {name: table_id, data_type: varchar, description: "Such as B16008."}
          - {name: area_id, data_type: varchar, description: "Of a tract or a county."}
          - {name: table_column, data_type: integer, description: "A subject table's column, or 0."}
          - {name: line, data_type: integer, description: "Its number."}
          - {name: estimate, data_type: double, description: "As published."}
          - {name: se, data_type: double, description: "The margin over 1.645."}
      - name: tract_cvap
        description: One row per tract and category of voting-age citizens.
        columns:
          - {name: area_id, data_type: varchar, description: "The tract's code, of 11 digits."}
          - {name: category, data_type: varchar, description: "As in `cvap`."}
          - {name: citizens, data_type: double, description: "As published."}
      - name: precinct_weights
        description: One row per precinct and tract that overlap.
        columns:
          - {name: precinct, data_type: varchar, description: "The precinct, as its file names it."}
          - {name: area_id, data_type: varchar, description: "The tract's code, of 11 digits."}
          - {name: split_by, data_type: varchar, description: "What the weight counts, in words."}
          - {name: counts_persons, data_type: boolean, description: "Whether that is voters or population."}
          - {name: lacks_shapes, data_type: boolean, description: "Whether the map has a precinct with no shape."}
          - {name: weight, data_type: double, description: "The size of the overlap."}
          - {name: covered, data_type: double, description: "Its part of the tract's land, from a map."}
      - name: shapes
        description: One row per tract and precinct with a boundary.
        columns:
          - {name: kind, data_type: varchar, description: "`tract` or `precinct`."}
          - {name: shape_id, data_type: varchar, description: "The tract's code, or the precinct."}
          - {name: geometry, data_type: varchar, description: "GeoJSON, simplified to 15 metres."}
      - name: idle_tags
        description: One row per tag of the models for which these inputs leave nothing to do, such as a method not asked for.
