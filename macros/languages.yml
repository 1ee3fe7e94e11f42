macros:
  - name: tested_estimates
    description: >-
      What the law tests: every group's estimates, and those of the languages that are not part of a roll-up.
