models:
  - name: variance_ratios
    description: >-
      Slud and others (2018), Tables 9 and 10: the LEP share's MSPE over its direct variance in jurisdictions, by the
      size of the share and a second measure.
    data_tests:
      - unique_key: {arguments: {columns: [method, families, share_range, classified_by, class_range]}}
    columns:
      - {name: method, data_type: varchar, description: "{{ doc('survey_method') }}"}
      - {name: families, data_type: varchar, description: "`asian_and_hispanic` or `aian`."}
      - {name: share_range, data_type: varchar, description: The range of the modelled share.}
      - {name: classified_by, data_type: varchar, description: "`direct_cv` (Table 9) or `sample_size` (Table 10)."}
      - {name: class_range, data_type: varchar, description: That measure's range.}
      - {name: domains, data_type: integer, description: "{{ doc('domains') }}"}
      - {name: median_ratio, data_type: double, description: The median of the ratios (Table 9).}
      - {name: upper_quartile_ratio, data_type: double, description: The ratio of the upper quartiles (Table 10).}

unit_tests:
  - name: variance_ratios_are_classed_by_the_ranges_of_their_families
    description: >-
      The ratios 1/2, 1/4 and 1/12 have the median 1/4. The upper quartiles are 2 and 16, which is halfway from 8 to 24.
      A range holds its upper end.
    model: variance_ratios
    given:
      - input: ref('precision_pairs')
        format: csv
        rows: |
          area_kind,families,lep_share,direct_cv,sample_size,mspe,direct_variance
          jurisdiction,asian_and_hispanic,0.005,0.25,6,1,2
          jurisdiction,asian_and_hispanic,0.005,0.25,6,2,8
          jurisdiction,asian_and_hispanic,0.005,0.25,6,2,24
          jurisdiction,aian,0.005,0.25,51,1,2
          tribal_area,aian,0.005,0.25,51,1,4
    expect:
      format: csv
      rows: |
        families,share_range,classified_by,class_range,domains,median_ratio,upper_quartile_ratio
        asian_and_hispanic,"(0.002, 0.005]",direct_cv,"(0.2, 0.4]",3,0.25,0.125
        asian_and_hispanic,"(0.002, 0.005]",sample_size,"(0, 6]",3,0.25,0.125
        aian,"(0.002, 1]",direct_cv,"(0, 0.3]",1,0.5,0.5
        aian,"(0.002, 1]",sample_size,"(50, inf]",1,0.5,0.5
