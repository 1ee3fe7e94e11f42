macros:
  - name: wave
    description: >-
      A stand-in replicate's distance from the estimate: √(V/2)·cos(2πkr/80 + φ). Over the 80 replicates it gives the
      variance V.
    arguments:
      - {name: variance, description: SQL for V.}
      - {name: frequency, description: "SQL for k, a whole number from 1 to 39."}
      - {name: index, description: "SQL for r, the replicate's number."}
      - {name: phase, description: "SQL for φ, in radians."}
  - name: with_stand_in_replicates
    description: >-
      `relation`, with stand-ins for its replicate weights if the files have none. Each status has its own nine
      frequencies. Rows that share `summed_within`, such as a state's areas, are added up later: each takes the phase at
      right angles to the sum of those before it, so that by Pythagoras their sum has the exact variance as well.
    arguments:
      - name: relation
        description: >-
          A relation with one row per value of `keys` and status, and the sums of the weights and of their squares.
      - {name: keys, description: "The columns that name a total, between commas."}
      - {name: summed_within, description: SQL for the sets of rows that will be added up.}
  - name: stand_in_whole
    description: "Stand-ins for a total that holds `part`: the part's own swing, and a new frequency for everyone else."
    arguments:
      - {name: whole, description: "SQL for the total, under all weights."}
      - {name: part, description: "SQL for its part, under all weights."}
      - {name: variance_of_rest, description: SQL for the variance of the total less the part.}
  - name: with_swinging_base
    description: >-
      `relation`, with stand-ins for `base_citizens` that follow those of a total within it, since a share's variance
      depends on the two swinging together. Real replicates are left as they are.
    arguments:
      - {name: relation, description: A relation with `base_citizens` under all weights.}
      - {name: part, description: The column of the total within it.}
