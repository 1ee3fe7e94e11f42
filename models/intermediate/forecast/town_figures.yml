models:
  - name: town_figures
    description: "One row per domain of a town with no figure of its own: its share of what is left of its county's."
    data_tests:
      - unique_key: {arguments: {columns: [domain_id]}}

unit_tests:
  - name: a_town_where_a_group_is_concentrated_keeps_its_figure_and_the_others_share_the_rest
    description: >-
      The county has 4,096 and the listed town 3,072 of them, which leaves 1,024. The other towns have half the Asian
      citizens, and so 2,048 at the county's rate. The two are equally precise, so the towns share 1,536.
    model: town_figures
    given:
      - input: ref('forecast_constants')
        format: csv
        rows: |
          name,value
          steadying_persons,100
          table_dispersion,16
          list_dispersion,8
          most_growth_carried,1.5
          rounding_variance,0
          hispanic_local_spread,0.5
          other_local_spread,1
          usual_language_ratio,0.5
          language_ratio_spread,0.25
          language_mix_spread,1
          coefficient_spread,0.5
          fewest_town_citizens,50
      - input: ref('own_figures')
        format: csv
        rows: |
          domain_id,source,basis,figure,sampling_variance,relative_variance
          1,table,B02018,4096,0,0.25
          1,pums,person files,9000,0,4
          2,official,all citizens,3072,0,0
          3,bound,all citizens,9000,0,0
      - input: ref('forecast_domains')
        format: csv
        rows: |
          domain_id,method,area_id,lmg_code,family
          1,direct,25017,58,asian
          2,direct,2500001,58,asian
          3,direct,2500002,58,asian
          4,direct,2500003,58,asian
      - input: ref('town_pieces')
        format: csv
        rows: |
          area_id,piece_id,county_id,family,county_part,town_part
          2500001,25017,25017,asian,0.5,1
          2500002,25017,25017,asian,0.375,1
          2500003,25017,25017,asian,0.125,1
    expect:
      format: csv
      rows: |
        domain_id,figure,basis
        3,1152,"the county's rate, from B02018"
        4,384,"the county's rate, from B02018"
