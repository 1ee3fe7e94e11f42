macros:
  - name: load_seeds
    description: >-
      `dbt run` loads no seeds, so `input_files` loads those of ours that are missing, as `dbt seed` would. An edited
      one is loaded again only by a run of every model, which first empties the results that came from the old one.
