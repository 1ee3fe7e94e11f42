macros:
  - name: rounded_count
    description: >-
      A count, rounded as in the Bureau's public files of 2016: 0 stays 0, 1 to 7 become 4, and the rest go to the
      nearest 5.
    arguments:
      - {name: persons, description: SQL for the count.}
  - name: rounded_count_error
    description: >-
      A count's standard error as it is released. It is the 90% margin that gets published, and so that is what is
      rounded.
    arguments:
      - {name: error, description: SQL for the standard error.}
  - name: rounded_rate_error
    description: >-
      A rate's standard error as it is released. The Bureau gives a rate's margin to four decimals of a percent.
    arguments:
      - {name: error, description: SQL for the standard error.}
  - name: is_below_minimum
    description: Whether a sample is smaller than `run_info.minimum_sample`, so that its figures are suppressed.
    arguments:
      - {name: sample_size, description: SQL for the number of sampled adults.}
  - name: released_figures
    description: A select list of the `counts`, their errors and the `others`, rounded, and null where `is_suppressed`.
    arguments:
      - {name: counts, description: The names of the counts. Each has a column of the same name with `_se`.}
      - {name: others, description: "The SQL of each further column, by its name. That SQL does its own rounding."}
