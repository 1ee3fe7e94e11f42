from vra203.warehouse.loading import load_inputs


def model(dbt, session):
    # The project's first hook records the vars there.
    (dbt_vars,) = session.execute("select vars from work.run_scope").fetchall()[0]
    return load_inputs(dbt_vars, session)
