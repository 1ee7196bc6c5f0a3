"""Requests that are too large are refused, and interrupted ones leave the code usable."""

import inspect
import io
import os
import subprocess
import sys
import threading
from pathlib import Path

import by_hand
import pytest
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, VectorSpace, codes, dumps, latex, loads, matrix, random_matrix, vector
from tqdm import tqdm

from sage_prmhull import PRM, RM, LinearCodeWithHull, hull_table, limits, plot_hull_dimensions
from sage_prmhull._front.cli import main

ADVICE = r"raise sage_prmhull\.limits\.(memory|work|bits) to allow it|that .*is out of reach"
REFUSAL = rf"needs .*\d.* above the limit of \d+; ({ADVICE})"
MEMORY_CAP = 4 * 10**9


def huge_requests():
    code = PRM(101, 12, 333)
    scaled = code.with_hull_dimension(5)
    words = "generator_matrix parity_check_matrix random_element zero list gens basis an_element"
    words += " weight_distribution weight_enumerator support standard_form information_set"
    words += " extended_code minimum_weight_codeword cardinality cosetGraph"
    words += " permutation_automorphism_group"
    for member in (code, code.hull(), PRM(101, 12, 300).dual_code(), scaled):
        yield from (getattr(member, name) for name in words.split())
        yield from (lambda f=f, c=member: f(c) for f in (list, iter, len))
        yield lambda c=member: c[1]
        yield lambda c=member: c(0)
        yield lambda c=member: c.punctured([1]).generator_matrix()
        yield lambda c=member: c.shortened([1]).generator_matrix()
        yield lambda c=member: c.product_code(c)
        yield lambda c=member: c.binomial_moment(3)
        yield lambda c=member: c.decoder("Syndrome")
    own = "points representatives monomials hull_basis verify_hull gram_matrix active_monomials"
    own += " support_block top_layer top_block remainder_monomials block_decomposition"
    own += " principal_monomials principal_block plot_gram_matrix"
    yield from (getattr(code, name) for name in own.split())
    yield from (code.all_monomials, code.full_monomial_matrix, code.hull().gram_matrix)
    yield from (code.lcd_complement().generator_matrix, code.shortest_embedding().generator_matrix)
    yield from (scaled.discriminant, lambda: code.minimum_distance("search"))
    yield (code + PRM(101, 12, 7)).generator_matrix
    yield scaled.column_multipliers
    yield code.with_hull_dimension(code.dimension()).column_multipliers
    quantum = code.quantum_code()
    yield from (quantum.stabilizer_matrix, quantum.logical_operators, quantum.stabilizer_array)
    yield from (lambda f=f: f([0]) for f in (quantum.syndrome, quantum.decode))
    yield PRM(16, 4, 2).hermitian_quantum_code().logical_operators
    yield PRM(101, 12, 1200).hull().list
    yield lambda: LinearCodeWithHull(VectorSpace(GF(3), 20000))
    yield LinearCodeWithHull(codes.ReedMullerCode(GF(2), 9, 20)).generator_matrix
    yield PRM(49, 12, 100).hermitian_hull_basis
    yield lambda: code.restricted_to(code.projective_space().subscheme([]))
    affine = RM(49, 12, 100)
    yield from (affine.generator_matrix, affine.hermitian_hull().generator_matrix)
    yield from (affine.random_element, affine.permutation_automorphism_group)
    yield lambda: PRM(49, 12, 100).hermitian_hull_dimension("sparse")
    yield PRM(49, 3000, 70001).hermitian_hull_dimension
    yield PRM(2**200, 3, 2**200).hermitian_hull_dimension
    yield lambda: hull_table(49, 200, hermitian=True)
    yield PRM(2**31 - 1, 1, 1).generator_matrix
    yield PRM(101, 20000, 990010).top_layer
    yield PRM(3, 10**6, 1).monomials
    yield PRM(7, 4, 10).weight_distribution
    yield lambda: PRM(7, 3, 4).minimum_distance("gap")
    yield lambda: PRM(7, 3, 4).weight_distribution("gap")
    yield PRM(7, 2, 3).list
    yield PRM(101, 3 * 10**6, 10**8 + 10).hull_dimension
    yield PRM(2, 2 * 10**6, 10**6).dimension
    yield lambda: code.hull_dimension("gram")
    yield lambda: code.hull_dimension("sage")
    yield lambda: code.relative_hull_dimension(PRM(101, 12, 5, "last"))
    yield lambda: PRM(5, 2, 2).decoder("Syndrome")
    yield lambda: PRM(5, 3, 4).decode_to_code(PRM(5, 3, 4).zero(), "NearestNeighbor")
    yield lambda: PRM(101, 10**9, 3)
    yield lambda: PRM(2**100000, 1, 1)
    yield lambda: hull_table(2**61 - 1, 2)
    yield lambda: hull_table(101, 3, verify=True)
    yield lambda: plot_hull_dimensions(101, 10**4)


def refuse_everything_under_a_memory_cap():
    """Run in a child process, where a missing check cannot take the machine down."""
    import resource

    requests = list(huge_requests())
    # Linux counts what Sage has reserved but never touches, so the cap comes on top of that.
    reserved = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (reserved + MEMORY_CAP,) * 2)
    for request in requests:
        print(request, inspect.isfunction(request) and request.__code__.co_firstlineno, flush=True)
        with pytest.raises(ValueError, match=REFUSAL):
            request()
    assert PRM(7, 4, 10).hull().generator_matrix().dimensions() == (784, 2801)


def run_in_a_child(function):
    paths = list(map(str, Path(__file__).parents[:3]))
    script = f"import sys; sys.path[:0] = {paths!r}; import test_limits; test_limits.{function}()"
    child = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=240
    )
    assert child.returncode == 0, child.stdout[-300:] + child.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on the address space")
def test_huge_requests_are_refused_under_a_memory_cap():
    run_in_a_child("refuse_everything_under_a_memory_cap")


def test_formula_queries_work_where_nothing_can_be_built():
    with limits.set_to(memory=1):
        code = PRM(101, 12, 333)
        family = [code, code.dual_code(), code.hull(), code.hull().dual_code()]
        family += [code.with_hull_dimension(5), code.relative_hull(PRM(101, 12, 200))]
        family += [PRM(101, 12, 300).dual_code(), PRM(101, 12, 1200).hull()]
        for member in family:
            assert f"[{(101**13 - 1) // 100}, {member.dimension()}]" in repr(member)
            assert str(member.dimension()) in latex(member)
            copy = loads(dumps(member))
            assert (copy, hash(copy)) == (member, hash(member))
        assert len(set(family)) == len(family)
        assert code.hull() == code.dual_code().hull() != PRM(101, 12, 333, "last").hull()
        assert code.hull().minimum_distance() == code.minimum_distance() == 69 * 101**8
        assert code.eaqecc_parameters().entanglement == code.hull_defect()
        assert (code.interval_index(), code.is_lcd(), code.is_self_dual()) == (6, False, False)


def test_the_length_is_refused_before_any_formula_runs(monkeypatch, tmp_path):
    monkeypatch.delattr("sage_prmhull._recursion.parameters.dimension_work")
    quantum = PRM(101, 17000, 850007).quantum_code()
    calls = [quantum.stabilizer_matrix, quantum.logical_array, lambda: quantum.decode([0])]
    for call in (*calls, lambda: quantum.write_mtxe(tmp_path / "code.mtx")):
        with pytest.raises(ValueError, match="a vector of length"):
            call()
    for flags in (["--verify"], ["--mtxe", str(tmp_path / "code.mtx")]):
        with pytest.raises(SystemExit, match="2"):
            main(["101", "17000", "850007", *flags])


def test_printing_and_hashing_need_no_formula_when_that_is_refused():
    code = PRM(101, 10**6, 4 * 10**7 + 10)
    assert repr(code) == "Projective Reed-Muller code PRM(101, 1000000, 40000010) over GF(101)"
    assert {code: 1}[loads(dumps(code))] == 1


def test_a_raised_limit_lets_the_request_through():
    code = PRM(5, 2, 3)
    with limits.set_to(memory=5000):
        with pytest.raises(ValueError, match="a 10 x 31 matrix " + REFUSAL):
            code.generator_matrix()
        limits.memory = 10**5
        assert by_hand.words_of(code) == by_hand.basis(5, 2, 3)
    assert limits.memory == 12 * 10**9


@pytest.mark.parametrize(
    ("n", "advice"),
    [
        # The first takes hours with Numba, and days without.
        (88, r"raise sage_prmhull\.limits\.work to allow it, which takes about \d+ (hours|days)$"),
        (120, r"that would take about [\d,]+ years, and is out of reach$"),
    ],
)
def test_a_refusal_says_how_long_the_work_would_take(n, advice):
    with limits.set_to(threads=1), pytest.raises(ValueError, match=advice):
        LinearCodeWithHull(random_matrix(GF(2), n // 2, n)).weight_distribution()


@pytest.mark.parametrize(
    ("method", "algorithm"),
    [
        ("minimum_distance", "gap"),
        ("weight_distribution", "gap"),
        ("weight_distribution", "binary"),
    ],
)
def test_an_enumeration_in_gap_can_be_interrupted(method, algorithm):
    # Without the interrupt, this would take days.
    code = LinearCodeWithHull(random_matrix(GF(2), 45, 90))
    assert PRM(2, 2, 1).minimum_distance("gap") == 4
    try:
        with limits.set_to(work=10**20), pytest.raises(AlarmInterrupt):  # noqa: PT012
            alarm(0.5)
            getattr(code, method)(algorithm)
    finally:
        cancel_alarm()


def test_an_interrupted_progress_bar_is_closed(monkeypatch):
    def interrupt(*_):
        assert len(tqdm._instances) == 1
        raise KeyboardInterrupt

    stream = io.StringIO()
    stream.isatty = lambda: True
    monkeypatch.setattr(sys, "stderr", stream)
    monkeypatch.setattr("sage_prmhull._front.functions._is_confirmed", interrupt)
    with pytest.raises(KeyboardInterrupt) as caught:
        hull_table(3, 2, verify=True)
    # The traceback keeps every frame alive, as Sage's prompt does.
    assert (len(tqdm._instances), caught.tb is None) == (0, False)


def test_exponents_beyond_machine_words_are_refused():
    q = 2**89 - 1
    with pytest.raises(ValueError, match=r"below 2\^61"):
        PRM(q, 2, q // 2 + 1).top_block()


@pytest.mark.parametrize(
    ("parameters", "query", "size", "expected"),
    [
        ((101, 1000, 49010), "hull_dimension", int, lambda code: code.hull_dimension("recursion")),
        ((31, 4, 50), "principal_monomials", len, lambda code: code.hull_defect()),
        ((49, 3, 70), "hull_basis", len, lambda code: code.hull_dimension()),
        ((7, 4, 10), "generator_matrix", lambda rows: rows.rank(), lambda code: 896),
        ((9, 2, 8), "systematic_generator_matrix", lambda rows: rows.rank(), lambda code: 45),
    ],
)
def test_interrupted_work_can_be_repeated(parameters, query, size, expected):
    def interrupted():
        # Fresh codes keep the work going until the alarm rings, however fast the machine is.
        alarm(0.01)
        while True:
            fresh.append(PRM(*parameters))
            getattr(fresh[-1], query)()

    fresh = [PRM(*parameters)]
    try:
        with pytest.raises(AlarmInterrupt):
            interrupted()
    finally:
        cancel_alarm()
    assert size(getattr(fresh[-1], query)()) == expected(fresh[-1])


@pytest.mark.parametrize("q", [65521, 65537, 2**31 - 1, 3**11, 2**40, 2**89 - 1])
def test_a_short_code_needs_no_tables_of_its_field(q):
    field = GF(q, "g")
    g = field.gen() + 2 if q % 2 and field.degree() == 1 else field.gen()
    rows = matrix(field, [[1, g, g**2]])
    with limits.set_to(memory=10**9):
        code = LinearCodeWithHull(rows)
        assert (code.minimum_distance(), code.decoder().decoding_radius()) == (3, 1)
        assert code.decode_to_code(vector(field, [0, g, g**2])) == rows[0]
        assert str(code.eaqecc_parameters()) == f"[[3, 2, ≥2; 1]]_{q}"
        expected = [1, 3, 9] if field.degree() == 1 else [1, field.characteristic()]
        assert code.quantum_code().stabilizer_array()[0].tolist()[: len(expected)] == expected


def test_a_large_odd_extension_field_gives_words():
    code = PRM(3**11, 1, 1)
    word = code.encode([code.base_field().gen(), 0])
    assert (word.hamming_weight(), word[1]) == (3**11, code.base_field().gen())


def leave_nothing_behind():
    """Run in a child process, which has no threads of the test runner."""
    sys.stderr.isatty = lambda: True
    code = PRM(3, 2, 2)
    code.minimum_distance("gap"), code.minimum_distance("guava"), code.weight_distribution("gap")
    PRM(5, 2, 3).weight_distribution(), code.covering_radius(), hull_table(3, 2, verify=True)
    for member in (code, code.hull(), code.punctured([0])):
        member.permutation_automorphism_group().order(), member.automorphism_group_gens()
        member.canonical_representative(), member.quantum_code().distance()
    code.module_composition_factors(code.permutation_automorphism_group())
    assert threading.enumerate() == [threading.main_thread()]
    with pytest.raises(ChildProcessError):
        os.waitpid(-1, os.WNOHANG)


@by_hand.not_on_old_sage("finds composition factors in a GAP process")
def test_no_thread_and_no_process_is_left():
    run_in_a_child("leave_nothing_behind")
