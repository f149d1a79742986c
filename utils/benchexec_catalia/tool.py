"""Tells BenchExec how to run Catalia and how to read its answer."""

from typing import Any

from benchexec import result
from benchexec.tools.template import BaseTool2


class Tool(BaseTool2):  # type: ignore[misc]
    """Catalia, a solver for constrained Horn clauses over algebraic data types."""

    # What a run on another machine needs, from the folder above `bin`.
    REQUIRED_PATHS = ["bin/catalia", "lib*/catalia"]

    def program_files(self, executable: str) -> list[str]:
        files = self._program_files_from_executable(
            executable, self.REQUIRED_PATHS, parent_dir=True
        )
        return list(files)

    def name(self) -> str:
        return "Catalia"

    def executable(self, tool_locator: Any) -> str:
        return str(tool_locator.find_executable("catalia", subdir="bin"))

    def version(self, executable: str) -> str:
        line = self._version_from_tool(executable, line_prefix="Catalia version")
        return str(line.split()[0])

    def cmdline(
        self, executable: str, options: list[str], task: Any, rlimits: Any
    ) -> list[str]:
        jobs = [f"--jobs={rlimits.cpu_cores}"] if rlimits.cpu_cores else []
        return [executable, *jobs, *options, task.single_input_file]

    def determine_result(self, run: Any) -> str:
        verdicts = {
            "sat": result.RESULT_TRUE_PROP,
            "unsat": result.RESULT_FALSE_PROP,
            "unknown": result.RESULT_UNKNOWN,
        }
        answers = [verdicts[line] for line in run.output if line in verdicts]
        return str(answers[0] if len(answers) == 1 else result.RESULT_ERROR)
