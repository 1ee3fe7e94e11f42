models:
  - name: dirichlet_multinomial_steps
    description: >-
      One row per modelled area and group, with every term of its prediction and of its LEP count's error. Symbols and
      equations are those of Slud and others (2018). A state is the sum of its areas. `mspe_components` has the same
      terms for every other error.
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - name: model_id
        data_type: varchar
        description: >-
          The accepted fit, whose coefficients are in `model_parameters`.
      - {name: sampled_adults, data_type: integer, description: "n: the group's sampled adults (eq. 6)."}
      - {name: voting_age, data_type: double, description: "N̂: their weighted total (eq. 11)."}
      - name: sampled_citizens
        data_type: integer
        description: >-
          The citizens among those sampled, unweighted: the first term of eq. 11.
      - name: sampled_lep_citizens
        data_type: integer
        description: >-
          The LEP citizens among those sampled, unweighted: the first term of eq. 11.
      - name: sampled_illiterate_lep_citizens
        data_type: integer
        description: >-
          The illiterate LEP citizens among those sampled, unweighted: the first term of eq. 11.
      - name: direct_citizens
        data_type: double
        description: >-
          The weighted total of citizens. Over N̂, it is the direct proportion Y/n of eq. 6.
      - name: direct_lep_citizens
        data_type: double
        description: >-
          The weighted total of LEP citizens. Over N̂, it is the direct proportion Y/n of eq. 6.
      - name: direct_illiterate_lep_citizens
        data_type: double
        description: >-
          The weighted total of illiterate LEP citizens. Over N̂, it is the direct proportion Y/n of eq. 6.
      - name: terms
        data_type: "map(varchar, double)"
        description: >-
          The value of each covariate that the ladder names: x and z in eq. 8.
      - {name: mu, data_type: double, description: "{{ doc('slud_mu') }}"}
      - {name: nu, data_type: double, description: "{{ doc('slud_nu') }}"}
      - {name: rho, data_type: double, description: "{{ doc('slud_rho') }}"}
      - {name: tau, data_type: double, description: "{{ doc('slud_tau') }}"}
      - name: direct_weight
        data_type: double
        description: >-
          {{ doc('slud_direct_weight') }}
      - {name: citizens, data_type: double, description: "The predicted citizens (eq. 11)."}
      - {name: lep_citizens, data_type: double, description: "The predicted LEP citizens (eq. 11)."}
      - name: illiterate_lep_citizens
        data_type: double
        description: >-
          The predicted illiterate LEP citizens (eq. 11).
      - name: effective_size
        data_type: double
        description: >-
          For LEP citizens among adults. {{ doc('design_effective_size') }}
      - {name: true_rate, data_type: double, description: "For LEP citizens among adults. {{ doc('design_true_rate') }}"}
      - name: true_rate_variance
        data_type: double
        description: >-
          For LEP citizens among adults. {{ doc('design_true_rate_variance') }}
      - name: factor_variance
        data_type: double
        description: >-
          For LEP citizens among adults. {{ doc('design_factor_variance') }}
      - name: covariance
        data_type: double
        description: >-
          For LEP citizens among adults. {{ doc('design_covariance') }}
      - {name: bias, data_type: double, description: "Of LEP citizens: the prediction less N̂π̃, or Bias in eq. 22."}
      - {name: within, data_type: double, description: "N̂²v, or Within in eq. 23."}
      - {name: between, quote: true, data_type: double, description: "0, or Between in eq. 24."}
      - {name: total_term, data_type: double, description: "(π̃² + v)V + 2N̂π̃·Cov, or the last term of eq. 27."}
      - name: lep_citizens_se
        data_type: double
        description: >-
          The root of the squared bias plus the other three terms (eq. 27).
