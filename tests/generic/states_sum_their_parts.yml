macros:
  - name: test_states_sum_their_parts
    description: >-
      Finds the states whose counts differ from the sums over their jurisdictions or PUMAs. Forecast counties are left
      out: controls and anchors move them on purpose. The 2011 method rounds after summing, so each part may be half a
      person off. A state of which the files hold only some PUMAs has no row to compare.
    arguments:
      - {name: model, description: The model under test.}
