models:
  - name: national_illiteracy
    description: "One row: the illiteracy threshold and where it comes from."
    data_tests:
      - one_row
    columns:
      - {name: origin, description: "`option`, `input`, `official file`, or `published` and the year of a list."}
      - name: rate
        description: >-
          The fraction of the nation's voting-age citizens, LEP or not, who did not complete fifth grade (Joyce and
          others, 2012, eq. 2 and section 7.1).

unit_tests:
  - name: the_whole_nation_gives_its_own_illiteracy_rate
    model: national_illiteracy
    given:
      - &states
        input: ref('states')
        rows:
          - {state_fips: "15", is_town_state: false}
          - {state_fips: "55", is_town_state: true}
      - &determination_cycles
        input: ref('determination_cycles')
        rows:
          - {cycle: 2011, last_survey_year: 2009, national_illiteracy_rate: 0.0116}
          - {cycle: 2016, last_survey_year: 2014, national_illiteracy_rate: 0.0131}
      - &domain_profiles
        input: ref('domain_profiles')
        rows:
          - {area_level: state, lmg_code: 1, citizens: 100, illiterate_citizens: 50}
          - {area_level: state, lmg_code: 1, citizens: 300, illiterate_citizens: 50}
          - {area_level: state, lmg_code: 2, citizens: 10, illiterate_citizens: 10}
      - &settings {input: ref('settings'), rows: [{year: 2018, official_illiteracy_rate: 0.014}]}
    expect: {rows: [{origin: input, rate: 0.25}]}

  - name: one_states_illiteracy_rate_is_not_the_nations
    model: national_illiteracy
    description: Nor is that of an official file of other years.
    given:
      - *states
      - *determination_cycles
      - &domain_profiles_2
        input: ref('domain_profiles')
        rows: [{area_level: state, lmg_code: 1, citizens: 100, illiterate_citizens: 50}]
      - {input: ref('settings'), rows: [{year: 2005}]}
    expect: {rows: [{origin: published 2011, rate: 0.0116}]}

  - name: an_official_file_of_the_same_years_comes_before_the_shipped_rates
    model: national_illiteracy
    given:
      - *states
      - *determination_cycles
      - *domain_profiles_2
      - *settings
    expect: {rows: [{origin: official file, rate: 0.014}]}

  - name: the_option_sets_the_illiteracy_rate_in_percent
    model: national_illiteracy
    given:
      - *states
      - *determination_cycles
      - *domain_profiles
      - {input: ref('settings'), rows: [{year: 2018, official_illiteracy_rate: 0.014, national_illiteracy_rate: 1.31}]}
    expect: {rows: [{origin: option, rate: 0.0131}]}
