models:
  - name: stg_cvap
    description: One row per county and category of voting-age citizens.
    data_tests:
      - unique_key: {arguments: {columns: [county_id, category]}}

unit_tests:
  - name: kalawaos_citizens_and_their_variance_are_added_to_mauis
    model: stg_cvap
    given:
      - {input: ref('input_files'), rows: []}
      - input: source('inputs', 'cvap')
        format: csv
        rows: |
          county_id,category,citizens,citizens_se
          15005,total,80,3
          15009,total,1000,4
          15009,asian,300,
          16005,total,500,6
    expect:
      format: csv
      rows: |
        county_id,category,citizens,citizens_se
        15009,total,1080,5
        15009,asian,300,
        16005,total,500,6
