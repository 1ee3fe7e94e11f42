macros:
  - name: area_and_group_keys
    description: >-
      The person columns from which areas and groups follow. Sums keep them as keys: numbers group faster than text.
  - name: with_areas_and_groups
    description: "`relation` with the columns of `area_and_group_keys` turned into area ids and the list of groups."
    arguments:
      - {name: relation, description: A relation with those columns.}
