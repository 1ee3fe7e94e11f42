from vra203.methods.dirichlet_multinomial.comparison import compare_model_types


def model(dbt, session):
    # Only for the order: these fits use one core, and the SQL that follows the posteriors can use the others.
    dbt.ref("dirichlet_multinomial_posteriors")
    return compare_model_types(dbt.ref("dirichlet_multinomial_domains"), dbt.ref("dirichlet_multinomial_fits").df())
