"""Builds a warehouse with dbt, publishes it, and opens a published one."""
