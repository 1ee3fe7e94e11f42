{{ published_if_run('dirichlet_multinomial_comparisons') }}
