models:
  - name: stg_persons
    description: >-
      One row per person, in plain terms. `status` is 0 for a child, 1 for a non-citizen, 2 for a citizen who is not
      LEP, 3 for a literate LEP citizen and 4 for an illiterate one.
    data_tests:
      - keeps_rows: {arguments: {parent: "source('inputs', 'persons')"}}

unit_tests:
  - name: a_persons_status_is_the_last_of_the_nested_conditions_that_they_meet
    description: >-
      A naturalized person is a foreign-born citizen, and one who speaks English "well" is LEP. A schooling code means
      what its own code book says.
    model: stg_persons
    given:
      - {input: ref('input_files'), rows: []}
      - input: ref('hispanic_codes')
        rows: [{code: 1, is_hispanic: false}, {code: 2, is_hispanic: true, hispanic_group: 1}]
      - input: ref('schooling_codes')
        format: csv
        rows: |
          code_book,code,is_below_fifth_grade
          2005,7,false
          2008,7,true
      - input: source('inputs', 'persons')
        format: csv
        rows: |
          age,cit,eng,schl_book,schl,hisp,rac1p
          17,1,4,2008,7,1,2
          18,5,4,2008,7,2,1
          30,3,,2008,7,1,3
          40,4,1,2008,7,1,5
          50,4,2,2005,7,1,6
          60,1,4,2008,7,1,7
    expect:
      format: csv
      rows: |
        age,status,is_foreign_born,speaks_other_language,is_white_or_black,is_american_indian_alone,is_asian_alone
        17,0,false,true,true,false,false
        18,1,true,true,false,false,false
        30,2,false,false,false,true,false
        40,2,true,true,false,true,false
        50,3,true,true,false,false,true
        60,4,false,true,false,false,false
