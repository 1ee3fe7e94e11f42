models:
  - name: variance_reduction
    description: >-
      Slud and others (2018), Tables 6 and 7: one minus the LEP share's MSPE over its direct variance, by decile of that
      variance.
    data_tests:
      - unique_key: {arguments: {columns: [method, area_kind, decile]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('survey_method') }}"}
      - {name: area_kind, data_type: varchar, description: "{{ doc('area_kind') }}"}
      - {name: decile, data_type: integer, description: 1 holds the largest direct variances.}
      - {name: domains, data_type: integer, description: "{{ doc('domains') }}"}
      - {name: percentile_5, data_type: double, description: The 5th percentile.}
      - {name: percentile_25, data_type: double, description: The lower quartile.}
      - {name: percentile_50, data_type: double, description: The median.}
      - {name: percentile_75, data_type: double, description: The upper quartile.}
      - {name: percentile_95, data_type: double, description: The 95th percentile.}

unit_tests:
  - name: the_first_decile_of_reductions_has_the_largest_direct_variances
    description: >-
      Eleven jurisdictions have an MSPE of 2 and direct variances of 1,024, 512 and so on down to 1. The first decile
      has two, whose reductions are 1 - 2/1024 and 1 - 2/512. Tribal areas are ranked apart.
    model: variance_reduction
    given:
      - input: ref('precision_pairs')
        format: sql
        rows: |
          select 'm' as method, 'jurisdiction' as area_kind, 2 as mspe, 2 ** unnest(range(11)) as direct_variance
          union all
          select 'm', 'tribal_area', 1, 4
    expect:
      format: csv
      rows: |
        area_kind,decile,domains,percentile_50
        jurisdiction,1,2,0.9970703125
        jurisdiction,2,1,0.9921875
        jurisdiction,3,1,0.984375
        jurisdiction,4,1,0.96875
        jurisdiction,5,1,0.9375
        jurisdiction,6,1,0.875
        jurisdiction,7,1,0.75
        jurisdiction,8,1,0.5
        jurisdiction,9,1,0
        jurisdiction,10,1,-1
        tribal_area,1,1,0.75
