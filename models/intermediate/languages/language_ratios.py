from vra203.methods.languages import smooth_languages


def model(dbt, session):
    return smooth_languages(dbt.ref("language_counts"), dbt.ref("forecast_constants").df())
