"""`solve` and `opt`."""

import doctest
import gzip
import pickle
import runpy
import shutil
import subprocess

import catalia
import pytest
import z3

RULES = '(declare-rel p (Int)) (rule (p 1)) (echo "sat") (query p) (get-info :name)'


def test_the_interface_is_what_was_promised():
    promised = (
        "Error Fixedpoint HornSolver ProofResult Result SolverFor opt prove solve"
    )
    assert sorted(name for name in vars(catalia) if name[0] != "_") == promised.split()


def test_the_example_runs(examples, capsys):
    runpy.run_path(str(examples / "python" / "lists.py"))
    assert capsys.readouterr().out == "sat\nTrue\n"


@pytest.mark.parametrize(
    "name, verdict, start",
    [("reverse-twice", z3.sat, "(\n"), ("plus-nat-buggy", z3.unsat, "(derivation")],
)
def test_a_result_has_a_certificate_that_z3_accepts(examples, name, verdict, start):
    result = pickle.loads(pickle.dumps(catalia.solve(examples / f"{name}.smt2")))
    assert (result.verdict, result.reason) == (verdict, None)
    assert result.witness.startswith(start)
    assert result.statistics["failed-checks"] == 0 < result.statistics["total-time"]
    assert repr(result) == f"<{verdict}: found by {result.engine}>"
    assert ";!" not in result._repr_html_()
    ctx = z3.Context()
    said = z3.Z3_eval_smtlib2_string(ctx.ref(), result.certificate())
    assert set(said.split()) == {"unsat"}


def test_a_source_is_text_or_a_path(examples, tmp_path):
    text = (examples / "plus.smt2").read_text()
    path = tmp_path / "-a=b (1).smt2.gz"
    path.write_bytes(gzip.compress(text.encode()))
    for source in text, path, str(path), catalia.opt(text):
        result = catalia.solve(source, flags=["--engine=spacer"])
        assert (result.verdict, result.engine) == (z3.sat, "spacer")
    with pytest.raises(FileNotFoundError):
        catalia.solve("missing.smt2")


def test_a_query_keeps_its_own_verdict():
    result = catalia.solve(RULES)
    assert result.verdict == z3.sat
    assert result.witness.startswith("(derivation") and "Catalia" not in result.witness


def test_errors_have_their_place(tmp_path):
    path = tmp_path / "bad.smt2"
    path.write_text("(declare-fun p (Int) Bool)\n(assert (p true))\n(check-sat)\n")
    for call in catalia.solve, catalia.opt:
        with pytest.raises(catalia.Error) as caught:
            call(path)
        assert str(caught.value).startswith(f"{path}:2:12: error: argument 1 of 'p'")
        assert (caught.value.line, caught.value.column) == (2, 12)


@pytest.mark.parametrize(
    "source, options, message",
    [
        ("", {}, "the input is empty"),
        ("(assert true)", {}, "needs one check-sat or query, not 0"),
        ("(check-sat) (check-sat)", {}, "not 2"),
        (RULES, {"flags": ["--colour"]}, "--colour"),
        (RULES, {"timeout": 0}, "must be positive"),
    ],
)
def test_bad_requests_are_refused(source, options, message):
    with pytest.raises(catalia.Error, match=message):
        catalia.solve(source, **options)


def test_opt_runs_a_pipeline(examples):
    path = examples / "plus-nat.smt2"
    abstract = catalia.opt(path, "abstract{cata=size}", emit="smt2")
    assert "(Int Int Int) Bool)" in abstract and "declare-datatypes" not in abstract
    with pytest.raises(catalia.Error, match="no-such-pass"):
        catalia.opt(path, "no-such-pass")


def test_the_manual_shows_what_happens(examples, monkeypatch):
    monkeypatch.chdir(examples.parent)
    failed, tried = doctest.testfile(
        "docs/python.md", module_relative=False, optionflags=doctest.ELLIPSIS
    )
    assert failed == 0 < tried


@pytest.mark.parametrize(
    "name", ["plus-nat", "plus-nat-buggy", "theorem-definitions", "theorem-axioms"]
)
def test_a_result_has_a_file_that_coq_accepts(examples, tmp_path, name):
    path = tmp_path / "answer.v"
    path.write_text(catalia.solve(examples / f"{name}.smt2").coq())
    if not shutil.which("coqc"):
        pytest.skip("Coq is not installed")
    said = subprocess.check_output(["coqc", path.name], cwd=tmp_path, text=True)
    assert "Closed under the global context" in said


def test_an_export_that_fails_says_why():
    result = catalia.solve("(declare-fun p (Real) Bool) (assert (p 0.5)) (check-sat)")
    with pytest.raises(catalia.Error, match="Real"):
        result.coq()
