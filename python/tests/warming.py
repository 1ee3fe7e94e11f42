"""What the server of `warm_python.py` does once for all its commands. None of it may open DuckDB or start a thread."""

import gc
import hashlib
import logging
import marshal
import multiprocessing
import os
import pkgutil
import threading
from contextlib import suppress
from functools import cache
from importlib import import_module
from pathlib import Path

import vra203
from vra203.errors import RunError
from vra203.places.directory import read_ahead
from vra203.project import PROJECT_DIRECTORY
from vra203.warehouse import project_cache
from vra203.warehouse.dbt_process import invoke_dbt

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
    _drop_debug_events()
    _load_project(Path(folder))
    _share_compiled_templates(Path(folder))
    read_ahead()
    # The other workers keep the cores busy, so a second thread would only contend for the interpreter. Runs that give
    # --workers, and those with the real interpreter, still have two.
    os.cpu_count = lambda: 1
    logging.root.handlers.clear()  # one of the libraries adds its own, and the command's would then be ignored
    gc.freeze()
    gc.enable()


def _warm_dbt():
    """dbt works these out once in a process, and they depend on nothing of the project's."""
    from dbt.adapters.duckdb.credentials import DuckDBCredentials
    from dbt.contracts.project import Configuration, Project, ProjectFlags
    from dbt_common.behavior_flags import BehaviorFlagRendered
    from dbt_common.clients import agate_helper

    for contract in (Configuration, DuckDBCredentials, Project, ProjectFlags):
        contract.json_schema()
    agate_helper.empty_table = cache(agate_helper.empty_table)  # a table of agate's cannot be changed
    agate_helper.empty_table()
    # It reads every module's source file name, to name one in a message.
    BehaviorFlagRendered._default_source = staticmethod(lambda: "dbt")


def _drop_debug_events():
    """dbt makes thousands for each run, whatever the log level, and no test reads its debug log."""
    from dbt_common.events.base_types import DebugLevel
    from dbt_common.events.event_manager import EventManager

    fire = EventManager.fire_event

    def fire_unless_debug(manager, event, *arguments, **options):
        if not isinstance(event, DebugLevel):
            fire(manager, event, *arguments, **options)

    DebugLevel.__init__ = lambda *_, **__: None
    EventManager.fire_event = fire_unless_debug


def _load_project(folder):
    """Each command that would read the usual cache's parsed project gets its own copy of this one, by the fork."""
    from dbt import mp_context

    path = project_cache.cache_file(PROJECT_DIRECTORY, "vra203.manifest")
    if not path.exists():
        with suppress(RunError):
            invoke_dbt(["list", "--select", "states"], {}, folder / "vra203.duckdb")
    if not path.exists():  # the runs will say what is wrong
        return
    # dbt's own kind of lock would start a process to watch over it, in each run.
    mp_context._MP_CONTEXT = multiprocessing.get_context("fork")
    read = project_cache.parsed_project
    manifest = read(PROJECT_DIRECTORY, "vra203", parse=None)

    def read_unless_loaded(project, database, parse):
        is_loaded = project_cache.cache_file(project, f"{database}.manifest").resolve() == path.resolve()
        return manifest if is_loaded else read(project, database, parse)

    project_cache.parsed_project = read_unless_loaded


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
