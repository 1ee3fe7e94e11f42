macros:
  - name: load_seeds
    description: >-
      `dbt run` loads no seeds, so `input_files` loads those of ours that are missing, as `dbt seed` would. An edited
      one is loaded again only by a run of every model, which first empties the results that came from the old one.
  - name: check_seeds
    description: Stops `dbt seed`, or a build of some models, from loading an edited seed under the old results.
  - name: seed_checksum
    description: One checksum of the files of all our seeds.
  - name: seed_record
    description: The table that holds that checksum for the seeds that the results were built from.
  - name: runs_every_model
    description: Whether this run selects each of the models that is built, unless the input leaves it idle.
    arguments:
      - {name: models, description: Values of `own_nodes`.}
