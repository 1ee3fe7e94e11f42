models:
  - name: forecast_steps
    description: "One row per method, place and group in a forecast: how its LEP count came about."
    data_tests:
      - unique_key: {arguments: {columns: [method, area_level, area_id, lmg_code]}}
      - found_in: {arguments: {parent: ref('estimates'), columns: [method, area_level, area_id, lmg_code]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('method') }}"}
      - {name: area_level, data_type: varchar, description: "{{ doc('area_level') }}"}
      - {name: area_id, data_type: varchar, description: "{{ doc('area_id') }}"}
      - {name: lmg_code, data_type: integer, description: "{{ doc('lmg_code') }}"}
      - {name: is_controlled, data_type: boolean, description: Whether the CVAP tabulation controlled it.}
      - name: pumas
        data_type: "struct(puma_id varchar, fraction double, lep_citizens double, sampling_variance double, allocation_variance double)[]"
        description: >-
          A county's PUMAs. Each has the `fraction` of its LEP citizens that goes to the county, and the two variances
          of its whole count. The second is Wachter and Freedman's H² (eq. 2) for this county's part.
      - name: control_scale
        data_type: double
        description: What brings the allocated citizens to those of the CVAP tabulation. It is 1 with no control.
      - name: model_variance
        data_type: double
        description: The squared gap to the direct method's count, as far as it exceeds that count's variance.
      - name: allocated_lep_citizens
        data_type: double
        description: The count carried from the PUMAs, which is `control_scale` times the sum of their fractions' counts.
      - name: sampling_variance
        data_type: double
        description: That count's variance from the errors in the PUMAs, with `model_variance`.
      - name: allocation_variance
        data_type: double
        description: What giving a PUMA's rate to its counties adds. 0 for a county made of whole PUMAs.
      - name: anchor
        data_type: varchar
        description: >-
          `estimate` if the official file has a figure, `absence` if being left off its list was used, else null.
      - name: table_lep_citizens
        data_type: double
        description: The figure from the published tables, moved to the forecast's date. Null where there is none.
      - {name: table_weight, data_type: double, description: "{{ doc('table_weight') }}"}
      - {name: table_basis, data_type: varchar, description: The table and its years.}
      - name: pums_lep_citizens
        data_type: double
        description: The figure from the person files, moved to the forecast's date. Null where there is none.
      - {name: pums_weight, data_type: double, description: "{{ doc('table_weight') }}"}
      - {name: pums_basis, data_type: varchar, description: What it rests on.}
      - name: county_lep_citizens
        data_type: double
        description: The figure from a town's county, moved to the forecast's date. Null where there is none.
      - {name: county_weight, data_type: double, description: "{{ doc('table_weight') }}"}
      - {name: county_basis, data_type: varchar, description: What the rate rests on.}
      - name: official_lep_citizens
        data_type: double
        description: The figure from the last official list, moved to the forecast's date. Null where there is none.
      - {name: official_weight, data_type: double, description: "{{ doc('table_weight') }}"}
      - {name: official_basis, data_type: varchar, description: What the figure was moved by.}
      - name: illiteracy_basis
        data_type: varchar
        description: >-
          Where the illiteracy rate is from: the `person files`, the place's `official` rate, both, or the `group`'s.
      - name: illiteracy_rate
        data_type: double
        description: The rate behind the chance. Where it is the group's, `estimates` does not show it as the place's own.
      - {name: lep_citizens, data_type: double, description: "{{ doc('lep_citizens') }}"}
      - name: blended_variance
        data_type: double
        description: The variance of the blend, against the Bureau's next figure.
      - name: control_relative_variance
        data_type: double
        description: The control's own squared relative error, which bears on all but the tables' part of the blend.
      - {name: lep_citizens_se, data_type: double, description: "{{ doc('lep_citizens_se') }}"}

unit_tests:
  - name: steps_are_for_the_chosen_methods_and_an_absent_source_weighs_nothing
    model: forecast_steps
    given:
      - {input: ref('settings'), rows: [{methods: "['m']"}]}
      - {input: ref('allocated_estimates'), rows: []}
      - input: ref('place_forecasts')
        format: csv
        rows: |
          method,area_id,table_weight,pums_weight,county_weight,official_weight
          m,a,0.75,0.25,,
          m,b,,,0.375,0.625
          direct,a,0.5,0.5,,
    expect:
      format: csv
      rows: |
        method,area_id,table_weight,pums_weight,county_weight,official_weight
        m,a,0.75,0.25,0,0
        m,b,0,0,0.375,0.625
