models:
  - name: beta_binomial_steps
    description: >-
      One row per area and group, with every term of its counts and their errors. Symbols and equations are those of
      Joyce and others (2012).
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - name: members
        data_type: "struct(local_area_id varchar, estimation_group varchar, voting_age double, citizenship struct(successes double, trials double, mean double, concentration double), lep struct(successes double, trials double, mean double, concentration double), illiteracy struct(successes double, trials double, mean double, concentration double))[]"
        description: >-
          The group's adults N by jurisdiction and estimation group (eq. 16). Each stage has the effective successes x
          and trials n (eq. 10 and 11), and its class's mean μ and concentration M, so that its rate is μ + (x − nμ)/(n
          + M) (eq. 13).
      - {name: voting_age, data_type: double, description: "The sum of the members' N, rounded."}
      - name: base_citizens
        data_type: double
        description: >-
          The share's denominator, which is modelled in the same way.
      - {name: citizens, data_type: double, description: "The citizens: the sum of N times the rates, rounded (eq. 16)."}
      - name: lep_citizens
        data_type: double
        description: >-
          The LEP citizens: the sum of N times the rates, rounded (eq. 16).
      - name: illiterate_lep_citizens
        data_type: double
        description: >-
          The illiterate LEP citizens: the sum of N times the rates, rounded (eq. 16).
      - name: paper_citizens_se
        data_type: double
        description: >-
          The report's own error of the citizens: the root of the posterior mean squared error (eq. 25).
      - name: paper_lep_citizens_se
        data_type: double
        description: >-
          The report's own error of the LEP citizens: the root of the posterior mean squared error (eq. 25).
      - name: paper_illiterate_lep_citizens_se
        data_type: double
        description: >-
          The report's own error of the illiterate LEP citizens: the root of the posterior mean squared error (eq. 25).
      - {name: paper_lep_share_se, data_type: double, description: "That of the LEP share (eq. 26)."}
      - {name: paper_illiteracy_rate_se, data_type: double, description: "That of the illiteracy rate (eq. 27)."}
      - name: true_citizenship_rate
        data_type: double
        description: >-
          The posterior mean of the true rate of citizenship among adults, when areas may depart from their classes.
      - {name: true_citizenship_variance, data_type: double, description: "Its variance."}
      - name: true_lep_rate
        data_type: double
        description: >-
          The posterior mean of the true rate of limited English among citizens, when areas may depart from their
          classes.
      - {name: true_lep_variance, data_type: double, description: "Its variance."}
      - name: true_illiteracy_rate
        data_type: double
        description: >-
          The posterior mean of the true rate of illiteracy among LEP citizens, when areas may depart from their
          classes.
      - {name: true_illiteracy_variance, data_type: double, description: "Its variance."}
      - name: count_relative_variance
        data_type: double
        description: >-
          The replicate variance of the adults over their square, as far as they are the survey's.
      - name: proportion_relative_variance
        data_type: double
        description: >-
          The same for their proportion of the base's adults.
      - name: share_count_mse
        data_type: double
        description: >-
          The mean square of the true LEP citizens less the share times the true base: eq. 26's linearization.
      - name: citizens_se
        data_type: double
        description: >-
          The error of the citizens. Its square is the greater of the report's and that from the true rates, plus the
          adults' part.
      - name: lep_citizens_se
        data_type: double
        description: >-
          The error of the LEP citizens. Its square is the greater of the report's and that from the true rates, plus
          the adults' part.
      - name: illiterate_lep_citizens_se
        data_type: double
        description: >-
          The error of the illiterate LEP citizens. Its square is the greater of the report's and that from the true
          rates, plus the adults' part.
      - {name: lep_share_se, data_type: double, description: "The same for the LEP share."}
      - name: illiteracy_rate_se
        data_type: double
        description: >-
          The greater of the report's and that from the true rate, and no more than a rate can be wrong by.
