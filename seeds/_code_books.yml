version: 2

seeds:
  - name: pums_vintages
    description: One row per survey year, with the code books of its one-year PUMS file.
    config:
      column_types:
        year: integer
        schooling_book: smallint
        rac2p_book: smallint
        rac3p_book: smallint
        puma_vintage: smallint
        income_adjustment: integer
    columns:
      - {name: year, description: The last survey year.}
      - {name: schooling_book, description: The key of SCHL in `schooling_codes`.}
      - {name: rac2p_book, description: The key of RAC2P in `race_codes`.}
      - {name: rac3p_book, description: The key of RAC3P in `race_codes`.}
      - {name: puma_vintage, description: The census that drew the PUMAs.}
      - {name: income_adjustment, description: "ADJINC (ADJUST to 2007). It differs each year, so it dates a file."}

  - name: schooling_codes
    description: One row per code book and code of SCHL, educational attainment.
    config:
      column_types: {code_book: smallint, code: smallint, is_below_fifth_grade: boolean, has_no_college: boolean}
    columns:
      - {name: code_book, description: "The first year of the code book: 2005 (16 codes) or 2008 (24 codes)."}
      - {name: code, description: SCHL.}
      - {name: is_below_fifth_grade, description: Whether the person has not completed the fifth grade.}
      - {name: has_no_college, description: "Whether the person has a high school diploma or its equivalent, or less."}

  - name: hispanic_codes
    description: One row per code of HISP, which is the same in every year.
    config:
      column_types: {code: smallint, is_hispanic: boolean, hispanic_group: smallint}
    columns:
      - {name: code, description: HISP.}
      - {name: is_hispanic, description: Whether the person is of Hispanic origin.}
      - name: hispanic_group
        description: >
          1 Mexican, 2 Puerto Rican, 3 Cuban, 4 Central American or Dominican, 5 South American, 6 other; null if not
          Hispanic.

  - name: race_codes
    description: >
      One row per code of RAC2P or RAC3P, code book, and language minority group that the code's label makes certain.
      Codes and labels are the Census Bureau's. The groups are model-labelled from those labels, and are not official.
    config:
      column_types:
        variable: varchar
        code_book: smallint
        code: smallint
        lmg_code: integer
        is_whole_group: boolean
        label: varchar
    columns:
      - {name: variable, description: "`RAC2P` or `RAC3P`."}
      - name: code_book
        description: >
          The first year of the code book. 20235 and 20245 are the columns RAC2P23 and RAC2P24 of five-year files.
          1 is RACED of IPUMS USA, which takes the place of RAC2P: only its codes that name a group, with IPUMS's labels.
      - {name: code, description: The code in the person file.}
      - {name: lmg_code, description: The group; null where the code names none.}
      - name: is_whole_group
        description: False where the code is one tribe of a wider group, as from 2023; null where it names no group.
      - {name: label, description: The label in the Bureau's data dictionary.}

  - name: code_labels
    description: >
      One row per wording of a code's label in the data dictionaries since 2017, for files that hold labels in place of
      codes. Most race labels are in `race_codes`.
    config:
      column_types: {variable: varchar, code: smallint, label: varchar}
    columns:
      - {name: variable, description: The PUMS column.}
      - {name: code, description: The code.}
      - {name: label, description: The label in the Bureau's data dictionary.}

  - name: ipums_codes
    description: >
      One row per wording of a code that IPUMS USA uses for the American Community Survey. Codes and labels are those of
      IPUMS USA, University of Minnesota (www.ipums.org). The meanings are model-labelled from those labels.
    config:
      column_types: {variable: varchar, code: integer, meaning: smallint, label: varchar}
    columns:
      - {name: variable, description: The IPUMS variable.}
      - {name: code, description: The code in an extract.}
      - name: meaning
        description: >
          The PUMS code: CIT for CITIZEN, ENG for SPEAKENG, SCHL since 2008 for EDUCD, HISP for HISPAN and HISPAND, and
          RAC1P for RACED; null where PUMS has a blank. For GQ, 1 in group quarters. For SAMPLE, its number of years, or
          null if the sample is refused.
      - {name: label, description: The label in IPUMS's code book.}
