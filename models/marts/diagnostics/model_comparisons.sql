select * from {{ ref('dirichlet_multinomial_comparisons') }}
