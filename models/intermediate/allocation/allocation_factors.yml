models:
  - name: allocation_factors
    description: "One row per PUMA, county and family: the part of the PUMA's estimate that goes to the county."
    data_tests:
      - unique_key: {arguments: {columns: [puma_id, county_id, family]}}

unit_tests:
  - name: a_family_follows_its_citizens_only_where_the_whole_puma_is_tabulated
    description: >-
      The PUMA holds 100 citizens of county a and half of the 600 of b, so their parts are 1/4 and 3/4. The factor 1 −
      2a + Σa² is then 9/8 and 1/8. The Hispanic citizens of b are unknown, and neither county has Asian citizens.
    model: allocation_factors
    given:
      - input: ref('stg_crosswalk')
        format: csv
        rows: |
          puma_id,county_id,puma_fraction,county_fraction
          split,a,0.5,1
          split,b,0.5,0.5
          whole,b,1,0.5
      - input: ref('stg_cvap')
        format: csv
        rows: |
          county_id,category,citizens
          a,total,100
          b,total,600
          a,hispanic,10
          a,asian,0
          b,asian,0
    expect:
      format: csv
      rows: |
        puma_id,county_id,family,fraction,heterogeneity_factor
        split,a,total,0.25,1.125
        split,b,total,0.75,0.125
        split,a,hispanic,0.5,0.5
        split,b,hispanic,0.5,0.5
        split,a,asian,0.5,0.5
        split,b,asian,0.5,0.5
        split,a,aian,0.5,0.5
        split,b,aian,0.5,0.5
        whole,b,total,1,0
        whole,b,hispanic,1,0
        whole,b,asian,1,0
        whole,b,aian,1,0
