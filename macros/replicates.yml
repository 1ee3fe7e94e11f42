macros:
  - name: under_all_weights
    description: >-
      The columns `weight_0` to `weight_80` as one list. That is a total under all weights: the full-sample estimate,
      then the 80 replicates.
  - name: replicate_variance
    description: >-
      The sampling variance of a figure: 4/80 of the squared differences from the full-sample estimate (Slud and others,
      2018, eq. 1).
    arguments:
      - {name: estimates, description: "SQL for the figure under all weights, a list of 81 numbers."}
  - name: replicate_se
    description: The root of `replicate_variance`.
    arguments:
      - {name: estimates, description: "SQL for the figure under all weights, a list of 81 numbers."}
  - name: replicate_ratio
    description: >-
      A ratio within each replicate, as a list. It is null where the full-sample denominator is zero, and 0 in a
      replicate whose own is.
    arguments:
      - {name: numerators, description: "SQL for the total above, under all weights."}
      - {name: denominators, description: "SQL for the total below, under all weights."}
  - name: nested_totals
    description: >-
      The nested totals of `relation` under all weights, one row per value of `keys`, with their sample sizes. Statuses
      are summed first, since each then counts toward several totals.
    arguments:
      - {name: relation, description: A relation with the columns of `cells`.}
      - {name: keys, description: "The columns to group by, between commas."}
      - {name: summed_within, description: As in `with_stand_in_replicates`. The default is `keys`.}
      - name: lowest
        description: >-
          The status of the first total to give: 0 is the population, 1 adults, 2 citizens, 3 LEP citizens and 4
          illiterate ones.
  - name: with_lep_shares
    description: >-
      `relation` with its totals `lep_citizens` and `base_citizens` as single figures, and with their ratio and the
      errors.
    arguments:
      - {name: relation, description: A relation that has those two totals under all weights.}
