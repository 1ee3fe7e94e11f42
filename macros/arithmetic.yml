macros:
  - name: ratio
    description: A quotient that is null, and not infinity or NaN, where the denominator is zero.
    arguments:
      - {name: numerator, description: SQL for the number above.}
      - {name: denominator, description: SQL for the number below.}
  - name: smoothed_logit
    description: >-
      The logit of a weighted proportion p, kept finite by half a person on either side: logit((n·p + 0.5)/(n + 1)).
    arguments:
      - {name: numerator, description: SQL for the weighted part.}
      - {name: denominator, description: SQL for the weighted whole.}
      - {name: sample_size, description: "SQL for n, the sampled persons in the whole."}
  - name: percentiles
    description: >-
      A select list of five aggregates, `percentile_5`, `percentile_25`, `percentile_50`, `percentile_75` and
      `percentile_95`.
    arguments:
      - {name: value, description: SQL for the figure to summarize.}
  - name: range_label
    description: The range (low, high] of `edges` that holds `value`, as text; null outside them.
    arguments:
      - {name: value, description: SQL for the number.}
      - {name: edges, description: "The limits of the ranges, in rising order. The last may be `'inf'`."}
  - name: margin
    description: A 90% margin of error, as the Bureau gives it.
    arguments:
      - {name: standard_error, description: SQL for the standard error.}
