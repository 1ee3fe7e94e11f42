models:
  - name: language_cells
    description: The cells of LEP citizens, with their language, and whether their state's files can be used for it.
    data_tests:
      - keeps_rows: {arguments: {parent: ref('cells'), parent_condition: status >= 3}}

unit_tests:
  - name: a_states_languages_are_usable_if_every_file_has_them_and_most_codes_are_known
    description: >-
      Two of the five LEP citizens of state 01 have a code that their code book lacks, and so do half of those of 02.
      One file of 04 has no such column.
    model: language_cells
    given:
      - input: ref('language_codes')
        format: csv
        rows: |
          code_book,code,language_code
          2005,625,1200
          2016,1200,1200
      - input: ref('cells')
        format: csv
        rows: |
          state_fips,status,language_book,language,sample_size
          01,3,2005,625,3
          01,4,2016,625,2
          01,2,,,50
          02,3,2016,1200,2
          02,3,2016,625,2
          04,3,2016,1200,9
          04,3,,,1
    expect:
      format: csv
      rows: |
        state_fips,language,is_usable
        01,1200,true
        01,9999,true
        02,1200,false
        02,9999,false
        04,1200,false
        04,9999,false
