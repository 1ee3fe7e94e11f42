version: 2

seeds:
  - name: tract_lines
    description: >
      One row per line of a Census Bureau table and the measure of a tract that it adds to. A measure is adult citizens,
      the population aged five and over, its part with limited English, or a code of `tract_languages`.
    config:
      column_types: {measure: varchar}
    columns:
      - {name: table_id, description: "{{ doc('table_id') }}"}
      - {name: table_column, description: "{{ doc('table_column') }}"}
      - {name: line, description: "{{ doc('table_line') }}"}
      - name: measure
        description: >-
          What the line adds to: adult citizens, persons aged five and over, those with limited English, or a language.
  - name: tract_languages
    description: >
      One row per language, or set of languages, that the Census Bureau's tables give for tracts. Those with `part_of`
      are the lines of table C16001, which divide that total.
    config:
      column_types: {language_code: varchar}
    columns:
      - name: language_code
        description: "The code of the language, or set of languages: `1200` is Spanish, and `other` all the rest."
      - {name: language_name, description: Its name.}
      - {name: part_of, description: "{{ doc('part_of') }}"}
  - name: withheld_tracts
    description: >
      One row per tract that the Census Bureau leaves out of its five-year tables of those years, by its ACS Errata 148.
      They are Brentwood and Wyandanch, in Suffolk County, New York. The list is from those who cite that notice.
    config:
      column_types: {area_id: varchar}
    columns:
      - {name: area_id, description: "{{ doc('tract_id') }}"}
      - {name: first_year, description: The first five-year release that leaves it out.}
      - {name: last_year, description: The last release that is known to leave it out.}
