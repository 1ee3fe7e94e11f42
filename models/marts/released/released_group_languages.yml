models:
  - name: released_group_languages
    description: "`group_languages`, rounded as in `released_estimates`, and without the rows that would be suppressed."
    data_tests:
      - unique_key: {arguments: {columns: [area_level, area_id, lmg_code, language_code]}}
    columns:
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: language_code, data_type: varchar, description: "{{ doc('language_code') }}"}
      - {name: area_name, data_type: varchar, description: "{{ doc('area_name') }}"}
      - {name: state_fips, data_type: varchar, description: "{{ doc('state_fips') }}"}
      - {name: lmg_name, data_type: varchar, description: "{{ doc('lmg_name') }}"}
      - {name: language_name, data_type: varchar, description: "{{ doc('language_name') }}"}
      - {name: rollup_name, data_type: varchar, description: "{{ doc('rollup_name') }}"}
      - {name: sample_size, data_type: integer, description: "{{ doc('language_sample_size') }}"}
      - {name: lep_citizens, data_type: double, description: The group's LEP citizens who speak it at home.}
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}
      - name: share_of_group
        data_type: double
        description: Their part of all the group's LEP citizens, as a fraction.
      - {name: share_of_group_se, data_type: double, description: The error of `share_of_group`.}
      - {name: is_forecast, data_type: boolean, description: "{{ doc('is_forecast') }}"}
      - {name: is_synthetic, data_type: boolean, description: "{{ doc('is_synthetic') }}"}
      - {name: is_incomplete, data_type: boolean, description: "{{ doc('is_incomplete') }}"}

unit_tests:
  - name: a_groups_rare_language_is_left_out
    model: released_group_languages
    given:
      - input: ref('group_languages')
        rows:
          - {language_code: "1970", sample_size: 3, lep_citizens: 77, share_of_group: 0.7777777777777778}
          - {language_code: "2000", sample_size: 2, lep_citizens: 22, share_of_group: 0.2222222222222222}
      - {input: ref('run_info'), rows: [{minimum_sample: 3}]}
    expect: {rows: [{language_code: "1970", lep_citizens: 75, share_of_group: 0.75}]}
