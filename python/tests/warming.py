"""What the server of `warm_python.py` does once for all its commands. None of it may open DuckDB or start a thread."""

import gc
import hashlib
import inspect
import logging
import marshal
import os
import pkgutil
import threading
from importlib import import_module
from pathlib import Path

import vra203

_LIBRARIES = """
    dbt.adapters.duckdb dbt.cli.main dbt.task.build dbt.task.docs.generate duckdb openpyxl pandas pyarrow.compute
    pyarrow.dataset pyarrow.parquet scipy.optimize scipy.sparse scipy.special scipy.stats
"""


def warm_up(folder):
    gc.disable()
    modules = [module.name for module in pkgutil.walk_packages(vra203.__path__, "vra203.")]
    for name in _LIBRARIES.split() + [name for name in modules if not name.endswith("__main__")]:
        import_module(name)
    _warm_dbt()
    _share_compiled_templates(Path(folder))
    _read_places()
    # The other workers keep the cores busy, so a second thread would only contend for the interpreter. Runs that give
    # --workers, and those with the real interpreter, still have two.
    os.cpu_count = lambda: 1
    logging.root.handlers.clear()  # one of the libraries adds its own, and the command's would then be ignored
    gc.freeze()
    gc.enable()


def _warm_dbt():
    """dbt works these out once in a process, and they depend on nothing of the project's."""
    from dbt.adapters.duckdb.credentials import DuckDBCredentials
    from dbt.contracts.project import Project, ProjectFlags

    for contract in (DuckDBCredentials, Project, ProjectFlags):
        contract.json_schema()
    inspect.getmodule(inspect.currentframe())


def _share_compiled_templates(folder):
    """Jinja turns the same text into the same code in every run."""
    from dbt_common.clients.jinja import MacroFuzzEnvironment

    compile_afresh = MacroFuzzEnvironment.compile

    def compile_once(environment, source):
        path = folder / hashlib.sha256(repr([type(environment), source]).encode()).hexdigest()
        if not path.exists():
            draft = path.with_suffix(f".{threading.get_native_id()}")
            draft.write_bytes(marshal.dumps(compile_afresh(environment, source)))
            draft.replace(path)
        return marshal.loads(path.read_bytes())

    MacroFuzzEnvironment.compile = compile_once


def _read_places():
    """The directory keeps what it has read, and every report needs the names of all its places."""
    from vra203.places.directory import cities, real_places

    return [place.names for place in real_places()], cities()
