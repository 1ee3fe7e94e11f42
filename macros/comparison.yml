macros:
  - name: compare_lists
    description: >-
      One row for each `key` that either list covers. Both relations have `is_covered`. A place of the old list that has
      since been divided speaks for its parts, and `earlier_id` is the code under which to find its row.
    arguments:
      - {name: old, description: The relation of the earlier list.}
      - {name: new, description: The relation of the later list.}
      - {name: successions, description: The relation of the seed `place_successions`.}
      - {name: key, description: "The columns that name a row, besides `area_level` and `area_id`."}
  - name: score_columns
    description: >-
      A select list of `hits`, `false_alarms`, `misses` and `f1`: how well a call foresees the truth, over a group of
      rows.
    arguments:
      - {name: is_called, description: SQL for whether a row is called. It must not be null.}
      - {name: is_true, description: SQL for whether it is true. It must not be null.}
