name: vra203
version: 0.3.0
profile: vra203
require-dbt-version: [">=1.11.0", "<1.12.0"]

flags:
  send_anonymous_usage_stats: false
  # A test of a key between two models must not run when only the parent has been built.
  indirect_selection: buildable
  skip_nodes_if_on_run_start_fails: true

on-run-start:
  - "{{ vra203.check_run() }}"
  - "{{ vra203.check_seeds() }}"
on-run-end:
  - "{{ vra203.show_warnings(results) }}"

# Schema main is what a run publishes. Schemas work and inputs stay in the work folder: they reach person records.
models:
  vra203:
    +materialized: table
    +schema: work
    staging:
      tracts:
        +tags: tracts
        +materialized: ephemeral
    intermediate:
      methods:
        direct:
          +tags: direct
        dirichlet_multinomial:
          +tags: [model_based, dirichlet_multinomial]
        beta_binomial:
          +tags: [model_based, beta_binomial]
        fay_herriot:
          +tags: [model_based, fay_herriot]
      tracts:
        +tags: tracts
    marts:
      tracts:
        +tags: tracts
      +schema: main
      +persist_docs: {relation: true, columns: true}
      +contract:
        enforced: true

seeds:
  vra203:
    # A seed may have gained columns since the warehouse was built.
    +full_refresh: true
    +schema: main
    +persist_docs: {relation: true, columns: true}

# `dbt test` runs them all. The command line leaves out those that check the project's own SQL and not a run's results.
data_tests:
  vra203:
    staging: &of_the_project
      +meta: {guards_results: false}
    intermediate: *of_the_project
    marts: *of_the_project

# They check this project's own SQL, so a host project has no need to run them.
unit_tests:
  vra203:
    +enabled: "{{ target.profile_name == 'vra203' }}"
