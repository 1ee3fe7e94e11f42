models:
  - name: minorities
    description: >-
      One row per group, language and roll-up of languages, which `kind` tells apart. `tested_code` is the key of the
      row under which the law tests it, and `family` the citizens whose places it follows.
    data_tests:
      - unique_key: {arguments: {columns: [lmg_code]}}

unit_tests:
  - name: a_roll_up_is_tested_in_place_of_its_members
    description: Chinese and Mandarin fill their line only together. A group keeps its code.
    model: minorities
    given:
      - {input: ref('input_files'), rows: []}
      - {input: "source('inputs', 'language_rollups')", rows: []}
      - {input: ref('stg_groups'), rows: [{lmg_code: 2, family: hispanic}]}
      - input: ref('language_rollups')
        rows:
          - {language_code: "1970", rollup_name: Both}
          - {language_code: "2000", rollup_name: Both}
      - input: ref('languages')
        format: csv
        rows: |
          language_code,family,table_line,fills_line
          1200,hispanic,5,true
          1970,asian,23,true
          2000,asian,23,true
    expect:
      format: csv
      rows: |
        kind,language_code,lmg_code,tested_code,family,fills_line
        language,1200,-1,-1,hispanic,true
        language,1970,-2,-4,asian,false
        language,2000,-3,-4,asian,false
        rollup,1970+2000,-4,-4,asian,true
        group,,2,2,hispanic,
