models:
  - name: released_language_estimates
    description: "`language_estimates`, rounded and suppressed as in `released_estimates`."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, language_code]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('language_method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: language_code, data_type: varchar, description: "{{ doc('language_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('language_name') }}"}
      - {name: rollup_name, data_type: varchar, description: "{{ doc('rollup_name') }}"}
      - {name: is_catch_all, data_type: boolean, description: "{{ doc('is_catch_all') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('language_sample_size') }}"}
      - {name: lep_citizens, data_type: double, description: "{{ doc('language_lep_citizens') }}"}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: lep_share, data_type: double, description: "{{ doc('lep_share') }}"}
      - {name: lep_share_se, data_type: double, description: "{{ doc('lep_share_se') }}"}
      - {name: illiteracy_rate, data_type: double, description: "{{ doc('language_illiteracy_rate') }}"}
      - {name: illiteracy_rate_se, data_type: double, description: "{{ doc('illiteracy_rate_se') }}"}
      - {name: basis, data_type: varchar, description: The files and tables behind the figure.}
      - {name: is_headline, data_type: boolean, description: "{{ doc('is_headline') }}"}
      - {name: is_se_approximate, data_type: boolean, description: Whether the person files lack replicate weights.}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}
      - {name: is_suppressed, data_type: boolean, description: "{{ doc('is_suppressed') }}"}

unit_tests:
  - name: languages_are_rounded_and_suppressed
    model: released_language_estimates
    given:
      - input: ref('language_estimates')
        rows:
          - {area_id: enough, sample_size: 3, lep_citizens: 52, base_citizens: 498, illiteracy_rate: 0.12345}
          - {area_id: small, sample_size: 2, lep_citizens: 52, base_citizens: 498, illiteracy_rate: 0.12345}
      - {input: ref('run_info'), rows: [{minimum_sample: 3}]}
    expect:
      rows:
        - {area_id: enough, lep_citizens: 50, lep_share: 0.1, illiteracy_rate: 0.123}
        - {area_id: small, lep_citizens: null, lep_share: null, illiteracy_rate: null}
