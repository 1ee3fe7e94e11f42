from vra203.methods.forecast.table_figures import figures_from_tables


def model(dbt, session):
    indicators = dbt.ref("table_indicators").to_arrow_table().to_pandas()
    return figures_from_tables(indicators, dbt.ref("table_ratios").df(), dbt.ref("forecast_constants").df())
