"""Loading a warehouse, building it with dbt, publishing it, and bringing an old one up to date."""
