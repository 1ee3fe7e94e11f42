models:
  - name: released_totals
    description: 'One row per method and area: all its voting-age citizens, rounded and suppressed as in `released_estimates`.'
    data_tests:
      - unique_key:
          arguments:
            columns: [method, area_level, area_id]
    columns:
      - {name: method, data_type: varchar, description: '`direct`, `dirichlet_multinomial`, `beta_binomial` or `fay_herriot`;
          `published_tables` in a forecast with no person files.'}
      - {name: area_level, data_type: varchar, description: '`state`, `county`, `mcd` (a town), `puma`, `aia` (American
          Indian area) or `anrc` (Alaska Native Regional Corporation).'}
      - {name: area_id, data_type: varchar, description: 'The area''s code as text, with leading zeros. A town''s or PUMA''s
          starts with its state''s.'}
      - {name: sample_size, data_type: integer, description: 'Sampled adults behind the total, or those of its largest
          group where that is all that is known.'}
      - {name: base_citizens, data_type: double, description: 'The share''s denominator: all voting-age citizens, or in
          a tribal area its American Indian and Alaska Native ones.'}
      - {name: base_citizens_se, data_type: double, description: The error of `base_citizens`.}
      - {name: is_suppressed, data_type: boolean, description: 'Whether the sample is below `run_info.minimum_sample`,
          so that every figure is null.'}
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
      - input: ref('run_info')
        rows:
          - {minimum_sample: 3}
    expect:
      rows:
        - {area_id: large, base_citizens: 1235, sample_size: 40}
        - {area_id: alone, base_citizens: null, sample_size: null}
        - {area_id: unknown, base_citizens: 60, sample_size: 3}
