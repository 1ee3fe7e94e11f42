models:
  - name: stg_groups
    description: One row per group on the run's list, and whether the person files can identify its members.
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code]}}

unit_tests:
  - name: a_group_must_be_in_every_code_book_to_be_identified
    model: stg_groups
    given:
      - {input: ref('input_files'), rows: []}
      - {input: ref('settings'), rows: [{group_list: 2016, has_group_codes: false}]}
      - input: source('inputs', 'code_books')
        rows: [{variable: RAC2P, code_book: 2022}, {variable: RAC2P, code_book: 2023}]
      - input: ref('language_groups')
        format: csv
        rows: |
          lmg_code,family,first_list
          2,hispanic,2016
          9,aian,2016
          27,aian,2016
          41,aian,2016
          48,aian,2016
          102,asian,2021
      - input: ref('race_codes')
        format: csv
        rows: |
          variable,code_book,lmg_code,is_whole_group
          RAC2P,2022,9,true
          RAC2P,2023,9,false
          RAC2P,2022,27,true
          RAC2P,2023,27,true
          RAC2P,2022,48,true
    expect:
      format: csv
      rows: |
        lmg_code,identification,is_identifiable
        2,complete,true
        9,some_tribes,true
        27,alone,true
        41,not_identifiable,false
        48,not_identifiable,false
