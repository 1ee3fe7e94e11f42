from vra203.methods.dirichlet_multinomial.ladder import climb_ladders


def model(dbt, session):
    return climb_ladders(dbt.ref("dirichlet_multinomial_domains"), dbt.ref("stg_model_ladder").df())
