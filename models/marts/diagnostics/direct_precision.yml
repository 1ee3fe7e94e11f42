models:
  - name: direct_precision
    description: >-
      Slud and others (2018), Table 2: coefficients of variation of direct counts of citizens, in domains of 50 adults
      or more.
    data_tests:
      - unique_key: {arguments: {columns: [estimate]}}
    columns:
      - {name: estimate, data_type: varchar, description: Which count.}
      - {name: domains, data_type: integer, description: "{{ doc('domains') }}"}
      - {name: minimum, data_type: double, description: The least.}
      - {name: percentile_5, data_type: double, description: The 5th percentile.}
      - {name: percentile_25, data_type: double, description: The lower quartile.}
      - {name: percentile_50, data_type: double, description: The median.}
      - {name: percentile_75, data_type: double, description: The upper quartile.}
      - {name: percentile_95, data_type: double, description: The 95th percentile.}
      - {name: maximum, data_type: double, description: The greatest.}

unit_tests:
  - name: direct_precision_is_of_local_domains_with_fifty_adults
    description: >-
      Replicates that are off by 2e and 4e give a variance of 4/80 × 20e², so the error is e. The group's 21 counties
      have errors of 0 to 20 on 64 citizens, and their percentiles are 1, 5, 10, 15 and 19 over 64.
    model: direct_precision
    given:
      - input: ref('domain_totals')
        format: sql
        rows: |
          select
              area_level, lmg_code, [adults]::double[] as voting_age,
              [total, total + 2 * error, total + 4 * error]::double[] as citizens
          from (
              select 'county', 2, 64, 64, unnest(range(21))
              union all values
                  ('mcd', 1, 50, 32, 16),
                  ('county', 1, 49, 32, 1),
                  ('county', 2, 64, 0, 1),
                  ('county', 3, 64, 64, 1),
                  ('state', 2, 64, 64, 1)
          ) as totals (area_level, lmg_code, adults, total, error)
    expect:
      format: csv
      rows: |
        estimate,domains,minimum,percentile_5,percentile_25,percentile_50,percentile_75,percentile_95,maximum
        citizens of a group in a jurisdiction,21,0,0.015625,0.078125,0.15625,0.234375,0.296875,0.3125
        citizens of a jurisdiction,1,0.5,0.5,0.5,0.5,0.5,0.5,0.5
