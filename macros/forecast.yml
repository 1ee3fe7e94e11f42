macros:
  - name: domain_key
    description: The columns that name one method's estimate of an area and group.
  - name: place_key
    description: The columns that name an area and group, whatever the method.
  - name: constant
    description: One value of the seed `forecast_constants`, which gives its meaning and origin.
    arguments:
      - {name: name, description: The constant's name.}
  - name: figure_columns
    description: >-
      The columns in which every source of a forecast ends. `figure` is its LEP citizens on the forecast's denominators.
      `relative_variance` is what sampling leaves out, over the figure's square. `date` is when the figure was true.
      `replaces` is a source that it already holds, or needs no help from.
  - name: just_over
    description: The least rate above a threshold that the Bureau's rounded figures can show.
    arguments:
      - {name: threshold, description: "SQL for the threshold, as a fraction."}
  - name: middle_year
    description: The middle of a survey's period, as a year.
    arguments:
      - {name: year, description: SQL for its last year.}
      - {name: span, description: SQL for its number of years.}
  - name: period_name
    description: A survey's period as text, such as `2024` or `2020-2024`.
    arguments:
      - {name: year, description: SQL for its last year.}
      - {name: span, description: SQL for its number of years.}
  - name: table_dispersion
    description: >-
      A published count's variance over the count, for a table with no margins. It is greater for a shorter period.
    arguments:
      - {name: span, description: SQL for the table's number of years.}
  - name: steadied_ratio
    description: >-
      The ratio of two counts, with the constant `steadying_persons` added to each, so that small counts give a ratio
      near 1.
    arguments:
      - {name: numerator, description: SQL for the count above.}
      - {name: denominator, description: SQL for the count below.}
  - name: family_citizens
    description: The citizens of a group's race or origin, from a row of `place_citizens`.
    arguments:
      - {name: family, description: "SQL for the group's family: `hispanic`, `asian` or `aian`."}
      - {name: places, description: The alias of that row.}
  - name: local_spread
    description: >-
      The relative spread of a place's LEP rate around that of the county or PUMA that holds it. It is narrower for a
      rate among Hispanic citizens.
    arguments:
      - {name: is_among_hispanic_citizens, description: SQL for whether the rate is among Hispanic citizens.}
  - name: with_present_places
    description: >-
      `relation`, with Kalawao in Maui and each place that has merged by the forecast's years in its successor. The code
      as it was given is kept in `given_id`.
    arguments:
      - {name: relation, description: A relation with `area_level` and `area_id`.}
  - name: county_counts
    description: >-
      One row per state and year with the number of its counties, to tell whether a file's counties add up to the state.
  - name: tribal_trend
    description: >-
      What the tribal groups' figures are multiplied by, from the survey that ends in `year` to the forecast's.
    arguments:
      - {name: year, description: SQL for the last year of the earlier survey.}
