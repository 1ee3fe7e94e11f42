"""The project's macros outside dbt, so that a test can run one on its own data."""

import jinja2

from vra203.project import PROJECT_DIRECTORY


def render(text):
    macros = (PROJECT_DIRECTORY / "macros" / "replicates.sql").read_text()
    # dbt's tag for a generic test is a macro by another name.
    text = text.replace("{% test ", "{% macro ").replace("{% endtest %}", "{% endmacro %}")
    return jinja2.Environment().from_string(macros + text).render()
