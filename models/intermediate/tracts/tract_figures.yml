models:
  - name: tract_figures
    description: One row per tract of the place and language, with null figures where the tables have none.
    data_tests:
      - unique_key: {arguments: {columns: [area_id, language_code]}}

unit_tests:
  - name: a_language_takes_its_share_of_the_total_with_the_errors_of_both
    model: tract_figures
    given:
      - {input: ref('forecast_constants'), rows: [{name: language_ratio_spread, value: 0.5}]}
      - input: ref('stg_place_tracts')
        format: sql
        rows: |
          select * replace (place_fraction::double as place_fraction)
          from (values ('a', 1), ('withheld', 1)) as fixture (area_id, place_fraction)
      - input: ref('tract_totals')
        rows:
          - {area_id: a, language_code: other, lep_citizens: 16, lep_citizens_variance: 64}
          - {area_id: outside, language_code: other, lep_citizens: 5, lep_citizens_variance: 5}
      - {input: ref('tract_language_shares'), rows: [{area_id: a, language_code: x, share: 0.5, share_variance: 0.125}]}
    expect:
      rows:
        - {language_code: other, lep_citizens: 16, lep_citizens_variance: 64}
        - {language_code: x, lep_citizens: 8, lep_citizens_variance: 60}
        - {language_code: other, lep_citizens: null, lep_citizens_variance: null}
        - {language_code: x, lep_citizens: null, lep_citizens_variance: null}
