from vra203.warehouse.dbt_vars import load_from_vars


def model(dbt, session):
    return load_from_vars(session)
