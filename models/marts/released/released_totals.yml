models:
  - name: released_totals
    description: >-
      One row per method and area: all its voting-age citizens, rounded and suppressed as in `released_estimates`.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - name: sample_size
        data_type: integer
        description: Sampled adults behind the total, or those of its largest group where that is all that is known.
      - {name: base_citizens, data_type: double, description: "{{ doc('base_citizens') }}"}
      - {name: base_citizens_se, data_type: double, description: "{{ doc('base_citizens_se') }}"}
      - {name: is_suppressed, data_type: boolean, description: "{{ doc('is_suppressed') }}"}

unit_tests:
  - name: a_total_goes_by_the_whole_sample_of_its_area
    model: released_totals
    given:
      - input: ref('estimates')
        rows:
          - {area_id: large, lmg_code: 2, sample_size: 1, base_sample_size: 40, base_citizens: 1233}
          - {area_id: alone, lmg_code: 2, sample_size: 1, base_sample_size: 1, base_citizens: 77}
          - {area_id: unknown, lmg_code: 2, sample_size: 1, base_sample_size: null, base_citizens: 61}
          - {area_id: unknown, lmg_code: 27, sample_size: 3, base_sample_size: null, base_citizens: 61}
      - {input: ref('run_info'), rows: [{minimum_sample: 3}]}
    expect:
      rows:
        - {area_id: large, base_citizens: 1235, sample_size: 40}
        - {area_id: alone, base_citizens: null, sample_size: null}
        - {area_id: unknown, base_citizens: 60, sample_size: 3}
