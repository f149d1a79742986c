"""Usage: interrupt.py SIGNAL COMMAND...

Starts the command in a new session and directory, waits until a worker has started
a worker, suspends and resumes the command, signals it, and reports what is left.
"""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def find_members():
    """The other live processes of our session, each with its state and parent."""
    members = {}
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            fields = (entry / "stat").read_text().rpartition(")")[2].split()
        except OSError:
            continue
        if int(fields[3]) == os.getpid() != int(entry.name) and fields[0] != "Z":
            members[int(entry.name)] = (fields[0], int(fields[1]))
    return members


def is_nested():
    """Whether some process is two steps below the command."""
    parents = {pid: parent for pid, (_, parent) in find_members().items()}
    return any(parents.get(parent) in parents for parent in parents.values())


def count_running():
    return sum(state != "T" for state, _ in find_members().values())


def start_as_a_job():
    os.setpgid(0, 0)
    for ignored_by_some_shells in (signal.SIGHUP, signal.SIGTSTP):
        signal.signal(ignored_by_some_shells, signal.SIG_DFL)


def wait_until(condition):
    end = time.monotonic() + 60
    while not condition():
        if time.monotonic() > end:
            return False
        time.sleep(0.02)
    return True


def main():
    chosen = signal.Signals[sys.argv[1]]
    os.setsid()
    with tempfile.TemporaryDirectory() as scratch:
        solver = subprocess.Popen(
            sys.argv[2:],
            cwd=scratch,
            env={**os.environ, "TMPDIR": scratch},
            preexec_fn=start_as_a_job,
        )
        print("nested workers:", wait_until(is_nested))
        solver.send_signal(signal.SIGTSTP)
        print("all suspended:", wait_until(lambda: count_running() == 0))
        solver.send_signal(signal.SIGCONT)
        print("workers resumed:", wait_until(lambda: count_running() > 1))
        solver.send_signal(chosen)
        print("ended by the signal:", solver.wait() == -chosen)
        if chosen == signal.SIGKILL:  # The kernel then ends the workers, in turn.
            wait_until(lambda: not find_members())
        left = find_members()
        print("processes left:", len(left))
        print("files left:", len(os.listdir(scratch)))
        for pid in left:
            os.kill(pid, signal.SIGKILL)


main()
