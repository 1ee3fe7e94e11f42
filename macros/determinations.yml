macros:
  - name: never_certain
    description: >-
      A probability, held a millionth away from 0 and from 1. No sample gives certainty, however far its figures lie
      from the thresholds.
    arguments:
      - {name: probability, description: SQL for the probability.}
  - name: is_expected
    description: Whether a chance is a half or more. In a forecast, this is what covered means.
    arguments:
      - {name: chance, description: SQL for the chance of coverage.}
  - name: is_published_figure
    description: Whether a language's count is the Bureau's own, unchanged.
    arguments:
      - {name: basis, description: SQL for the text that names the count's sources.}
      - {name: forecast_year, description: SQL for the last survey year of the forecast.}
  - name: coverage_reason
    description: Why a row is or is not covered, in words. It reads the columns of `decisions` and `applied_rules`.
  - name: names_level
    description: >-
      Whether the rules apply to areas of this level; null where they follow the federal choice of counties or towns.
    arguments:
      - {name: rules, description: The alias of a row of `applied_rules`.}
      - {name: area_level, description: SQL for the area's level.}
  - name: passes
    description: Whether a figure is above a threshold, or at it where the rule set's column `is_inclusive` is true.
    arguments:
      - {name: figure, description: SQL for the figure.}
      - {name: threshold, description: SQL for the threshold.}
