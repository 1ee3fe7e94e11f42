macros:
  - name: beside_list
    description: >-
      Each method's federal determinations beside the relation `list`, as `compare_lists` gives them. `obstacle` says
      why a pair cannot be called a gain or a loss. `is_given` says whether the list is the run's official file.
    arguments:
      - {name: list, description: A relation with one row per area and group of an official list.}
      - {name: is_given, description: SQL for whether that list is the run's official file.}
