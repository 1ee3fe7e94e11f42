from vra203.methods.forecast.illiteracy import blend_illiteracy


def model(dbt, session):
    return blend_illiteracy(dbt.ref("illiteracy_evidence").order("domain_id").df(), dbt.ref("forecast_constants").df())
