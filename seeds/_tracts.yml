version: 2

seeds:
  - name: tract_lines
    description: >
      One row per line of a Census Bureau table and the measure of a tract that it adds to. A measure is adult citizens,
      the population aged five and over, its part with limited English, or a code of `tract_languages`.
    config:
      column_types: {measure: varchar}
  - name: tract_languages
    description: >
      One row per language, or set of languages, that the Census Bureau's tables give for tracts. Those with `part_of`
      are the lines of table C16001, which divide that total.
    config:
      column_types: {language_code: varchar}
  - name: withheld_tracts
    description: >
      One row per tract that the Census Bureau leaves out of its five-year tables of those years, by its ACS Errata 148.
      They are Brentwood and Wyandanch, in Suffolk County, New York. The list is from those who cite that notice.
    config:
      column_types: {area_id: varchar}
