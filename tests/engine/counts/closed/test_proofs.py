"""Proofs, for all n, of the relations behind the fast counts.

Each formula is the package's own function, called on symbols. A linear relation among the
coefficients of a generating function holds everywhere exactly if one rational function is zero:
a shift multiplies the function by a monomial, and a factor x applies the operator X ∂/∂X.
"""

import inspect
import textwrap
from itertools import product
from math import prod

import pytest

from lazyncp.engine.counts.closed import long_arcs, secondary
from lazyncp.engine.counts.closed.chambers import G2, dimension
from lazyncp.engine.counts.closed.lattices import COINS, DICE, LINES, lattice_for
from lazyncp.engine.rules.automaton import Rules
from tests.plain import completions

pytestmark = pytest.mark.slow
sympy = pytest.importorskip("sympy")

n, x, y, t = sympy.symbols("n x y t")
FIELD, N, X, Y, T = sympy.field("N, X, Y, T", sympy.QQ)
LATTICES = {"coins": COINS, "dice": DICE} | {f"line {line.idles}": line for line in LINES}
every_lattice = pytest.mark.parametrize("lattice", LATTICES.values(), ids=LATTICES)


def exact(formula):
    """The code's ``//`` as a true division. That it leaves no remainder is part of the theorem."""
    return formula.replace(sympy.floor, lambda quotient: quotient)


def values(number):
    return sympy.symbols(f"c:{number}")


def relation(formula, inputs):
    """The polynomial coefficients of the inputs and last of the result, which sum to zero."""
    numerator, denominator = sympy.fraction(sympy.together(exact(formula)))
    linear = sympy.Poly(numerator, *inputs)
    assert linear.is_homogeneous
    assert linear.total_degree() == 1
    return [*map(linear.coeff_monomial, inputs), -denominator]


def applied(polynomial, operators, function):
    """The function with each coefficient multiplied by the polynomial in n, x and y."""
    total = FIELD(0)
    for powers, factor in sympy.Poly(polynomial, n, x, y).terms():
        term = function
        for operator, power in zip(operators, powers):
            for _ in range(power):
                term = operator(term)
        total += term * int(factor)
    return total


def step(lattice):
    """S, with c(n; x, y) the coefficient of Xˣ Yʸ in Sⁿ."""
    return lattice.idles + sum(X**a * Y**b for a, b in lattice.chamber.steps[1:])


def holds_for_walks(lattice, formula, inputs, offsets):
    """Whether the formula is c(n + dn; x + dx, y + dy) for the last offset, given the others."""
    s = step(lattice)
    operators = (  # on R, for the function Sⁿ R
        lambda r: N * r,
        lambda r: X * (r.diff(X) + N * r * s.diff(X) / s),
        lambda r: Y * (r.diff(Y) + N * r * s.diff(Y) / s),
    )
    terms = zip(relation(formula, inputs), offsets, strict=True)
    return not sum(applied(p, operators, s**dn * X**-dx * Y**-dy) for p, (dn, dx, dy) in terms)


def grows(lattice, grow):
    inputs = values(len(lattice.grow_from))
    offsets = [(0, *offset) for offset in (*lattice.grow_from, lattice.grow_to)]
    return holds_for_walks(lattice, grow(lattice, n, x, y, inputs), inputs, offsets)


def descends(lattice, descend):
    inputs = values(len(lattice.descend_from))
    offsets = [*((0, *offset) for offset in lattice.descend_from), (-1, 0, 0)]
    return holds_for_walks(lattice, descend(lattice, n, x, y, inputs), inputs, offsets)


def totals_follow(lattice, next_total):
    """Whether the recurrence at n + 2 is a combination of instances of ``grow`` in layer n.

    The factors are rational in n, so the proof covers every n from 12 on, beyond their poles.
    """
    chamber, ring = lattice.chamber, sympy.QQ.frac_field(n)

    def by_orbit(terms):
        vector = {}
        for factor, point in terms:
            orbit = max(w(*point) for w in chamber.symmetries)
            vector[orbit] = vector.get(orbit, 0) + factor
        return vector

    moves = [*chamber.steps[1:], *[(0, 0)] * lattice.idles]
    closed, inputs, claim = list(chamber.reflections(chamber.origin, chamber.origin)), values(2), []
    for factor in relation(next_total(lattice, n + 2, *inputs), inputs):
        claim += [(factor * times, point) for point, times in by_orbit(closed).items()]
        closed = [(sign, (a + dx, b + dy)) for sign, (a, b) in closed for dx, dy in moves]
    claim, inputs, known = by_orbit(claim), values(len(lattice.grow_from)), []
    factors = relation(lattice.grow(n, x, y, inputs), inputs)
    for a, b in product(range(-1, 8), range(-1, 5) if chamber is G2 else [0]):
        points = [(a + dx, b + dy) for dx, dy in (*lattice.grow_from, lattice.grow_to)]
        instance = by_orbit(zip((f.subs({x: a, y: b}) for f in factors), points))
        known += [instance] if instance.keys() <= claim.keys() else []

    rows = [[ring.convert(vector.get(orbit, 0)) for vector in (*known, claim)] for orbit in claim]
    matrix = sympy.polys.matrices.DomainMatrix(rows, (len(rows), len(known) + 1), ring)
    reduced, pivots = matrix.rref()
    poles = (
        root
        for f in reduced.to_Matrix()[:, -1]
        for root in sympy.real_roots(sympy.Poly(sympy.denom(f), n))
    )
    return len(known) not in pivots and all(pole < 10 for pole in poles)


def secondary_grows(grow):
    """Σ p(n, x) Xˣ Tⁿ is rational, and a factor n applies T ∂/∂T."""
    inputs = values(4)
    formulas = grow(n, x, inputs[:2], inputs[2:])
    offsets = [(0, -1), (-1, -1), (0, 0), (-1, 0)]
    return all(
        holds_for_secondary(formula, inputs, [*offsets, (dn, 1)])
        for formula, dn in zip(formulas, (0, -1))
    )


def holds_for_secondary(formula, inputs, offsets):
    """For every n ≥ 0: all that may remain is negative powers of T."""
    p = 1 / (1 - (X + 1 + 1 / X) * T + T**2)
    operators = (lambda r: T * r.diff(T), lambda r: X * r.diff(X), None)
    terms = zip(relation(formula, inputs), offsets, strict=True)
    rest = sum(applied(f, operators, p * T**-dn * X**-dx) for f, (dn, dx) in terms)
    return not rest or (len(rest.denom) == 1 and rest.numer.degree(3) < rest.denom.degree(3))


def is_ratio(binomials, ratio):
    """Whether term t + 1 over term t of a product of binomials is the given fraction."""
    term = prod(sympy.binomial(*arguments) for arguments in binomials)
    quotient = sympy.gammasimp((term.subs(t, t + 1) / term).rewrite(sympy.gamma))
    return sympy.cancel(quotient - ratio[0] / ratio[1]) == 0


def solves_the_first_vertex(polynomials):
    """Whether the root of the module's docstring solves its equation, for every gap g."""
    g, power, root = sympy.symbols("g power root")
    b, d = (
        sympy.expand(sum(c * x**i for i, c in terms.items())).subs(x**g, power)
        for terms in polynomials(g)
    )
    s = (b - root) / (2 * x**2 * (1 - x))
    equation = 1 + x * s + x**2 * s * (s - (1 - power / x) / (1 - x)) - s
    return sympy.rem(sympy.numer(sympy.together(equation)), root**2 - d, root).expand() == 0


@every_lattice
def test_a_layer_grows(lattice):
    assert grows(lattice, type(lattice).grow)


@every_lattice
def test_a_layer_gives_the_one_below(lattice):
    assert descends(lattice, type(lattice).descend)


@every_lattice
def test_the_recurrence_for_the_totals(lattice):
    assert totals_follow(lattice, type(lattice).next_total)
    kinds = product([1, 2], [0, 1], [True, False])
    rules = next(Rules(*kind) for kind in kinds if lattice_for(Rules(*kind)) is lattice)
    totals = [0, *(completions(rules, length) for length in range(13))]
    assert [lattice.next_total(i, *totals[i - 1 : i + 1]) for i in range(1, 13)] == totals[2:]


@every_lattice
def test_the_step_has_the_symmetries_of_the_chamber(lattice):
    steps = set(lattice.chamber.steps)
    assert all({w(*each) for each in steps} == steps for w in lattice.chamber.symmetries)


def test_the_steps_of_the_plane_factor_as_the_sums_need():
    assert step(COINS) == (1 + X) * (1 + 1 / Y) * (1 + Y / X)
    assert step(DICE) == (1 + X + Y) * (1 + 1 / X + 1 / Y)


@pytest.mark.parametrize("plane", [COINS, DICE], ids=["coins", "dice"])
def test_the_ratio_of_the_terms_of_the_plane(plane):
    assert is_ratio(plane.binomials(n, x, y, t), plane.ratio(n, x, y, t))


def test_the_dimension_is_harmonic():
    around = sum(exact(dimension(x + dx, y + dy)) for dx, dy in G2.steps[1:])
    assert sympy.expand(around - 6 * exact(dimension(x, y))) == 0


def test_the_relations_of_secondary_structures():
    assert secondary_grows(secondary.grow)
    assert is_ratio([(n - x - t, t), (n - t, t + x)], secondary.ratio(n, x, t))
    inputs = values(8)
    above = {dx: inputs[2 * dx + 2 : 2 * dx + 4] for dx in range(-1, 3)}
    offsets = [(dn, dx) for dx in above for dn in (1, 0)]
    for dx, pair in secondary._two_columns(n, 0, above).items():
        for formula, dn in zip(pair, (0, -1)):
            assert holds_for_secondary(formula, inputs, [*offsets, (dn, dx)])


def test_the_totals_of_one_row_with_any_gap():
    assert solves_the_first_vertex(long_arcs.polynomials)
    d, q = x**t, x ** (n - t)  # one term of D and one of Q; the equation is linear in both
    term = sympy.powsimp(sympy.expand(x * (d.diff(x) * q - 2 * d * q.diff(x)) / x**n))
    assert sympy.expand(term - long_arcs.root_factor(n, t)) == 0


def changed(function, old, new):
    """The function with one part of its source replaced."""
    source, scope = textwrap.dedent(inspect.getsource(function)), dict(function.__globals__)
    assert old in source
    exec(source.replace(old, new), scope)
    return scope[function.__name__]


def test_each_proof_fails_if_a_coefficient_in_the_code_changes():
    coins, dice, line = type(COINS), type(DICE), type(LINES[1])
    assert not grows(COINS, changed(coins.grow, "n + s + 2", "n + s + 3"))
    assert not grows(LINES[1], changed(line.grow, "(n - x + 1) * behind", "(n - x) * behind"))
    assert not descends(DICE, changed(dice.descend, "9 * x * y", "8 * x * y"))
    assert not totals_follow(COINS, changed(coins.next_total, "25 * n", "24 * n"))
    assert not secondary_grows(changed(secondary.grow, "2 * here[0]", "3 * here[0]"))
    assert not solves_the_first_vertex(changed(long_arcs.polynomials, "3: 8", "3: 7"))
