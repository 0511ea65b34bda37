"""Helpers for tests that run a search in the background."""
import contextlib
import json
import subprocess
from pathlib import Path

from harness import BINARY, clean_environment, eventually

FOR_AN_HOUR = ("--cpu-seconds", 3600)


@contextlib.contextmanager
def started(*arguments, **options):
    """Yields a running `xorsmith synth`, once it has its search threads."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    command = [BINARY, "synth", *map(str, arguments)]
    with subprocess.Popen(command, text=True, env=clean_environment({"TERM": "xterm"}), **options) as process:
        try:
            eventually(lambda: search_threads(process) > 0)
            yield process
        finally:
            process.kill()


def search_threads(process):
    names = []
    for task in Path(f"/proc/{process.pid}/task").iterdir():
        with contextlib.suppress(OSError):
            names.append((task / "comm").read_text())
    return names.count("search\n")


def end_with(process, how):
    """Returns the exit status, the circuit and the messages."""
    process.send_signal(how)
    circuit, messages = process.communicate(timeout=60)
    return process.returncode, json.loads(circuit), messages


def write_matrix(path, matrix):
    path.write_text("".join(row + "\n" for row in matrix))
    return path
