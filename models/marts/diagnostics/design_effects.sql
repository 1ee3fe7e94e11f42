{{ published_if_run('beta_binomial_design_effects') }}
