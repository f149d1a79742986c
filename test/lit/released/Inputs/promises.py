"""Checks that what each release offered still works.

  promises.py stored|names|programs RELEASES WORK BUILD CXX Z3

RELEASES has a folder for each release: `stored/` with files that it wrote,
`programs/` that were written against it, and `names.txt`.
"""

import re
import subprocess
import sys
from pathlib import Path


def run(*command):
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode == 0, f"{command}:\n{result.stdout}{result.stderr}"
    return result.stdout


def find(folder, pattern):
    found = sorted(folder.glob(pattern))
    assert found, f"{folder} has no {pattern}"
    return found


def check_stored(release, z3):
    stored = release / "stored"
    for witness in find(stored, "*.witness"):
        script = witness.with_suffix(".smt2")
        assert run("catalia", f"--check={witness}", script) == "valid\n", witness
    for module in find(stored, "*.chc"):
        verdict = module.with_suffix(".witness").read_text().split()[0]
        assert run("catalia", "--timeout=120", module).split() == [verdict], module
        # It opens whole: only the version and the layout may differ.
        assert run("catalia-opt", module).split()[2:] == module.read_text().split()[2:]
    for cata in find(stored, "*.cata"):
        script = cata.with_suffix(".smt2")
        printed = run("catalia-opt", f"--cata-file={cata}", "--emit=cata", script)
        assert printed.split()[2:] == cata.read_text().split()[2:], printed
    for certificate in find(stored, "*.certificate"):
        queries = certificate.read_text().count("\n(check-sat)")
        assert run(z3, certificate).split() == ["unsat"] * queries, certificate


def check_names(release, prefix):
    offered = {
        tool: re.findall(r"--?[\w-]+", run(tool, "--help-hidden"))
        for tool in ("catalia", "catalia-opt")
    }
    listing = run("catalia-opt", "--list-passes")
    offered["registered"] = re.findall(r"^  (\S+)", listing, re.MULTILINE)
    include = prefix / "include"
    offered["header"] = [str(p.relative_to(include)) for p in include.rglob("*")]
    promised = [line.split() for line in find(release, "names.txt")[0].open()]
    missing = [(kind, name) for kind, name in promised if name not in offered[kind]]
    assert not missing, missing


def check_programs(release, prefix, cxx):
    built = prefix.parent / release.name
    options = [f"-DCMAKE_PREFIX_PATH={prefix}", f"-DCMAKE_CXX_COMPILER={cxx}"]
    run("cmake", "-S", release / "programs", "-B", built, "-G", "Ninja", *options)
    run("cmake", "--build", built)
    assert "sat" in run(built / "builder" / "builder-example").splitlines()
    assert "negative length: unsat" in run(built / "fixedpoint" / "fixedpoint-example")
    plugin = f"--load-plugin={built}/plugin/libExamplePlugin.so"
    script = release / "stored" / "height-and-size.smt2"
    solver = prefix / "bin" / "catalia"
    assert run(solver, plugin, "--pass-pipeline=drop-tautologies", script) == "sat\n"


def main(part, releases, work, build, cxx, z3):
    prefix = Path(work, "prefix")
    if part != "stored":
        run("cmake", "--install", build, "--prefix", prefix)
    for release in find(Path(releases), "*/"):
        {
            "stored": lambda r: check_stored(r, z3),
            "names": lambda r: check_names(r, prefix),
            "programs": lambda r: check_programs(r, prefix, cxx),
        }[part](release)


if __name__ == "__main__":
    main(*sys.argv[1:])
