"""Configures the lit tests. CMake's lit.site.cfg.py loads it."""

import importlib.util
import os
import shutil
import sys
from pathlib import Path

import lit.formats

config = globals()["config"]

source = Path(config.source_dir)
config.name = "Catalia"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".smt2", ".chc", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = str(source / "test" / "lit")
config.test_exec_root = str(Path(config.build_dir) / "test" / "output")
config.environment["PATH"] = os.pathsep.join(
    [f"{config.build_dir}/bin", config.llvm_tools_dir, os.environ["PATH"]]
)

benchmarks = source.parent / "shared" / "benchmarks"
pinned_z3 = Path(config.build_dir) / "venv" / "bin" / "z3"
config.substitutions += [
    ("%examples", str(source / "examples")),
    ("%benchmarks", str(benchmarks)),
    ("%utils", str(source / "utils")),
    ("%docs", str(source / "docs")),
    ("%build", config.build_dir),
    ("%cxx", config.cxx_compiler),
    ("%python", sys.executable),
    ("%pinned-z3", str(pinned_z3)),
]
features = {
    "benchmarks": benchmarks.is_dir(),
    "pinned-z3": pinned_z3.is_file(),
    "pytest": importlib.util.find_spec("pytest"),
    "pysmt": importlib.util.find_spec("pysmt"),
    "sanitize": config.sanitize,
    **{tool: shutil.which(tool) for tool in ("z3", "cvc5", "dot", "coqc", "why3")},
}
config.available_features.update(name for name in features if features[name])
