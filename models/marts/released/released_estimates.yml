models:
  - name: released_estimates
    description: >-
      `estimates` as they may be published. Counts and their 90% margins are rounded as the Census Bureau rounds them,
      and rates come from the rounded counts. From confidential input, a row with a small sample has no figures.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('sample_size') }}"}
      - {name: base_sample_size, data_type: integer, description: "{{ doc('base_sample_size') }}"}
      - {name: voting_age, data_type: double, description: Members aged 18 or over; null in a forecast from the tables.}
      - {name: citizens, data_type: double, description: "{{ doc('citizens') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - {name: illiterate_lep_citizens, data_type: double, description: "{{ doc('illiterate_lep_citizens') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('illiteracy_rate') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: model_tier, data_type: varchar, description: "{{ doc('model_tier') }}"}
      - {name: voting_age_se, data_type: double, description: The error of `voting_age`.}
      - {name: citizens_se, data_type: double, description: "{{ doc('citizens_se') }}"}
      - {name: illiterate_lep_citizens_se, data_type: double, description: The error of `illiterate_lep_citizens`.}
      - {name: base_citizens_se, data_type: double, description: "{{ doc('base_citizens_se') }}"}
      - {name: population, data_type: double, description: "{{ doc('population') }}"}
      - {name: population_se, data_type: double, description: The error of `population`.}
      - {name: has_zero_variance, data_type: boolean, description: "{{ doc('has_zero_variance') }}"}
      - {name: is_se_approximate, data_type: boolean, description: "{{ doc('is_se_approximate') }}"}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}
      - {name: is_suppressed, data_type: boolean, description: "{{ doc('is_suppressed') }}"}

unit_tests:
  - name: counts_are_rounded_as_the_bureau_does
    model: released_estimates
    given:
      - input: ref('estimates')
        rows:
          - {area_id: "0", sample_size: 0, lep_citizens: 0.4}
          - {area_id: "1", sample_size: 0, lep_citizens: 0.6}
          - {area_id: "2", sample_size: 0, lep_citizens: 7.4}
          - {area_id: "3", sample_size: 0, lep_citizens: 7.6}
          - {area_id: "4", sample_size: 0, lep_citizens: 12.4}
          - {area_id: "5", sample_size: 0, lep_citizens: 13}
          - {area_id: "6", sample_size: 0, lep_citizens: 10000.4}
      - {input: ref('run_info'), rows: [{minimum_sample: 0}]}
    expect:
      rows:
        - {area_id: "0", lep_citizens: 0, is_suppressed: false}
        - {area_id: "1", lep_citizens: 4, is_suppressed: false}
        - {area_id: "2", lep_citizens: 4, is_suppressed: false}
        - {area_id: "3", lep_citizens: 10, is_suppressed: false}
        - {area_id: "4", lep_citizens: 10, is_suppressed: false}
        - {area_id: "5", lep_citizens: 15, is_suppressed: false}
        - {area_id: "6", lep_citizens: 10000, is_suppressed: false}

  - name: rates_follow_the_rounded_counts_and_a_small_sample_has_no_figure
    model: released_estimates
    given:
      - input: ref('estimates')
        rows:
          - {area_id: enough, sample_size: 3, base_sample_size: 90, lep_citizens: 52, lep_citizens_se: 4,
             illiterate_lep_citizens: 6, base_citizens: 498, lep_share: 0.104, has_zero_variance: false}
          - {area_id: small, sample_size: 2, base_sample_size: 90, lep_citizens: 52, lep_citizens_se: 4,
             illiterate_lep_citizens: 6, base_citizens: 498, lep_share: 0.104, has_zero_variance: false}
      - {input: ref('run_info'), rows: [{minimum_sample: 3}]}
    expect:
      rows:
        - {area_id: enough, is_suppressed: false, sample_size: 3, base_sample_size: 90, base_citizens: 500,
           lep_citizens_se: 2.43161094224924, lep_share: 0.1, illiteracy_rate: 0.08, has_zero_variance: false}
        - {area_id: small, is_suppressed: true, sample_size: null, base_sample_size: null, base_citizens: null,
           lep_citizens_se: null, lep_share: null, illiteracy_rate: null, has_zero_variance: null}
