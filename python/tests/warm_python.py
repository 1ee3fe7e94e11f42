"""A stand-in for `python` that has already done what every run does alike, which takes half of a small one.

A server imports the libraries and the package once, and forks for each command. The command still has a process of its
own, with the caller's streams, folder and environment. Tests of how a process starts or is stopped use the real
interpreter.
"""

import json
import os
import select
import signal
import socket
import sys

ADDRESS = "WARM_PYTHON"
COMMAND = [sys.executable, "-I", "-S", __file__]
_READ_AT_STARTUP = ("PYTHONPATH", "PYTHONIOENCODING", "PYTHONUTF8", "LANG", "LC_")


def python():
    """The words that start Python: the real one outside the tests, and where there is no server."""
    return COMMAND if ADDRESS in os.environ else [sys.executable]


def _startup_settings(environment):
    """A command that has other ones than the server gets the real interpreter."""
    found = {name: value for name, value in environment.items() if name.startswith(_READ_AT_STARTUP)}
    return {"PYTHONIOENCODING": "utf-8"} | found


def _call(arguments):
    with socket.socket(socket.AF_UNIX) as server:
        server.connect(os.environ[ADDRESS])
        socket.send_fds(server, [b"!"], [0, 1, 2])
        server.sendall(json.dumps([arguments, os.getcwd(), dict(os.environ)]).encode() + b"\n")  # noqa: PTH109
        answer = server.recv(16)
    if answer == b"cold":
        os.execv(sys.executable, [sys.executable, *arguments])
    sys.exit(int(answer))


def _serve():
    listener = socket.socket(fileno=int(sys.argv[2]))
    if sys.stdin in select.select([listener, sys.stdin], [], [])[0]:  # no test has needed it
        return
    from warming import warm_up

    warm_up(os.path.dirname(listener.getsockname()))  # noqa: PTH120 - the caller's half imports as little as it can
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    # Standard input closes when the tests end, however they end.
    while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
        caller, _ = listener.accept()
        if not os.fork():
            listener.close()
            try:
                _watch(caller)
            finally:
                os._exit(0)
        caller.close()


def _watch(caller):
    """Runs the caller's command, and kills it if the caller is killed."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    streams = socket.recv_fds(caller, 1, 3)[1]
    arguments, folder, environment = json.loads(caller.makefile().readline())
    if _startup_settings(environment) != _startup_settings(os.environ):
        return caller.sendall(b"cold")
    if not (process := os.fork()):
        caller.close()
        for number, stream in enumerate(streams):
            os.dup2(stream, number)
            os.close(stream)
        sys.stdin, sys.stdout, sys.stderr = (
            os.fdopen(number, mode, buffering=1, encoding="utf-8", closefd=False) for number, mode in enumerate("rww")
        )
        os.chdir(folder)
        os.environ.clear()
        os.environ.update(environment)
        os._exit(_run(arguments))
    for stream in streams:
        os.close(stream)
    if caller in select.select([caller, os.pidfd_open(process)], [], [])[0]:
        os.kill(process, signal.SIGKILL)
    return caller.sendall(str(os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])).encode())


def _run(arguments):
    import runpy
    import traceback

    is_module = "-m" in arguments[:2]
    sys.argv = arguments[next(place for place, word in enumerate(arguments) if word not in ("-P", "-m")) :]
    try:
        if "vra203.warehouse.dbt_process" not in arguments:
            from vra203.warehouse import dbt_process

            dbt_process.PYTHON = COMMAND
        if is_module:
            runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
        else:
            runpy.run_path(sys.argv[0], run_name="__main__")
    except SystemExit as stop:
        return stop.code or 0
    except BaseException:
        traceback.print_exc()
        return 1
    finally:
        sys.stdout.flush()
        sys.stderr.flush()
    return 0


if __name__ == "__main__":
    _serve() if sys.argv[1] == "--serve" else _call(sys.argv[1:])
