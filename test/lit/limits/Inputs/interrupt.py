"""Usage: interrupt.py SIGNAL COMMAND...

Starts the command in a session and a directory of its own, waits until a worker
has started a worker, signals the command, and reports what is left.
"""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path


def find_members(session):
    """The live processes of the session, each with its parent."""
    members = {}
    for entry in Path("/proc").glob("[0-9]*"):
        try:
            fields = (entry / "stat").read_text().rpartition(")")[2].split()
        except OSError:
            continue
        if int(fields[3]) == session and fields[0] != "Z":
            members[int(entry.name)] = int(fields[1])
    return members


def wait_until(condition):
    end = time.monotonic() + 60
    while not condition():
        if time.monotonic() > end:
            return False
        time.sleep(0.02)
    return True


def main():
    chosen = signal.Signals[sys.argv[1]]
    with tempfile.TemporaryDirectory() as scratch:
        solver = subprocess.Popen(
            sys.argv[2:],
            cwd=scratch,
            env={**os.environ, "TMPDIR": scratch},
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
        )

        def is_nested():
            members = find_members(solver.pid)
            return any(members.get(up) == solver.pid for up in members.values())

        print("nested workers:", wait_until(is_nested))
        solver.send_signal(chosen)
        print("ended by the signal:", solver.wait() == -chosen)
        if chosen == signal.SIGKILL:  # The kernel then ends the workers, in turn.
            wait_until(lambda: not find_members(solver.pid))
        left = find_members(solver.pid)
        print("processes left:", len(left))
        print("files left:", len(os.listdir(scratch)))
        for pid in left:
            os.kill(pid, signal.SIGKILL)


main()
