macros:
  - name: ranking
    description: >-
      A select list of `rank` and `cumulative_share`. The first is each place's rank for its language, and the second is
      the part of the language's count that it holds with those ranked above it. A place with no count has neither, and
      nor has any place for a language that `is_too_few`.
    arguments:
      - {name: count, description: SQL for the count.}
      - {name: name, description: "SQL for the place's name, which breaks ties."}
