"""The working as a student checks it: with a calculator, line by line."""

import re

import numpy as np
import pytest

import freecad_structana as sa
from helpers import analyse, beam, model, one_bay, random_building, reversed_members

NUMBER = r"\d+(?:\.\d+)?(?:e[+-]\d+)?"
SUM = re.compile(rf"(?:[=:]|top|foot) ((?:{NUMBER}|[ ()×/+−²³])+) = (−?{NUMBER})(?![\d.]| ?[×/+−(])")
PYTHON = str.maketrans({"×": "*", "−": "-", "²": "**2", "³": "**3"})


def sums(result):
    """Each piece of arithmetic in the working, with its stated answer."""
    for line in (line for step in result.steps for line in step.working):
        assert "other causes" not in line or result.method == "three-moment", line
        for text, answer in SUM.findall(re.sub(r" \([a-z -]+\)", "", line)):
            yield line, text.translate(PYTHON), float(answer.translate(PYTHON))


def assert_adds_up(result, at_least):
    found = list(sums(result))
    assert len(found) >= at_least
    for line, text, answer in found:
        # Each number is rounded to four figures, so allow what that much of each can move the result.
        value = eval(text)
        nudged = [
            eval(f"{text[: each.start()]}{float(each[0]) * 1.0006}{text[each.end() :]}")
            for each in re.finditer(rf"(?<!\*\*){NUMBER}", text)
        ]
        assert abs(value - answer) <= sum(abs(each - value) for each in nudged) + 6e-4 * abs(answer) + 1e-9, line


def loaded_beam(seed):
    """Every kind of load, on spans drawn either way, one of them in two members."""
    random = np.random.default_rng(seed)
    x = np.r_[0, np.cumsum(random.uniform(3, 7, 5))].tolist()
    names = ["AB", "BC", "CD", "DE", "EF"]
    loads = [{"joint": "C", "fy": -9}, {"support": "B", "dy": -0.004}, {"member": "DE", "gradient": 12}]
    loads += [{"support": "A", "rz": 0.001}] * (seed % 2)
    for name in names:
        loads += [
            {"member": name, "wy": -4},
            {"member": name, "wy": random.uniform(-9, 3, 2).tolist()},
            {"member": name, "at": random.uniform(0.2, 2.9), "fy": random.uniform(-20, 20), "m": random.uniform(-9, 9)},
        ]
    supports = {"A": ["pinned", "fixed"][seed % 2], "B": "roller", "D": "roller", "E": "roller"}
    members = {name: {"section": "stiff"} if name == "DE" else {} for name in names}
    joints = {name: [at, 0] for name, at in zip("ABCDEF", x, strict=True)}
    data = model(joints, members, supports, loads, sections={"stiff": {"multiple": 2.5}}).to_dict()
    data = reversed_members(data, [name for name in names if random.random() < 0.5])
    data["loads"].append({"member": "AB", "wy": [-3, -7], "from": 0.5, "to": 2.5})
    return data


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "three-moment", "flexibility"])
def test_the_arithmetic_of_the_classical_methods_adds_up(method, seed):
    assert_adds_up(analyse(loaded_beam(seed), method), at_least=2)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", ["portal", "cantilever", "factor"])
def test_the_arithmetic_of_the_frame_methods_adds_up(method, seed):
    data = random_building(2 * seed if method == "factor" else seed, gravity=seed > 2, column_loads=seed == 4)
    assert_adds_up(analyse(data, method), at_least=6)


def working(structure, method, title):
    return next(step.working for step in sa.analyze(structure, method).steps if step.title == title)


def test_fixed_end_moments_show_each_load_and_the_release_of_a_pinned_end():
    loads = [{"member": "AB", "wy": -2}, {"member": "AB", "at": 2, "fy": -9}]
    assert working(beam(6, {"A": "fixed", "B": "roller"}, loads), "slope-deflection", "Fixed-end moments") == (
        "AB, with both ends fixed: FEM(AB) = −9 × 2 × 4² / 6² − 2 × 6² / 12 = −14 kN·m",
        "AB, with both ends fixed: FEM(BA) = 9 × 4 × 2² / 6² + 2 × 6² / 12 = 10 kN·m",
        "AB: FEM(AB) = −14 + (0 − 10) / 2 = −19 kN·m",
        "AB: FEM(BA) = 0 kN·m, by statics",
    )


def test_a_settlement_shows_as_six_ei_delta_over_l_squared():
    settled = beam(4, {"A": "fixed", "B": "fixed"}, [{"support": "B", "dy": -0.002}])
    assert working(settled, "moment-distribution", "Fixed-end moments")[0] == (
        "AB: FEM(AB) = −6 × 40000 × 0.002 / 4² = −30 kN·m"
    )


@pytest.mark.parametrize("backwards", [[], ["AP", "BC"]])
def test_three_moment_takes_a_span_whole_however_it_is_divided(backwards):
    joints = {"A": [0, 0], "P": [2, 0], "B": [6, 0], "C": [10, 0]}
    loads = [{"member": name, "wy": -2} for name in ("AP", "PB")]
    loads += [{"joint": "P", "fy": -9}, {"member": "BC", "wy": [0, -15]}]
    members = {"AP": {}, "PB": {}, "BC": {"section": "double"}}
    supports = {"A": "pinned", "B": "roller", "C": "roller"}
    data = model(joints, members, supports, loads, sections={"double": {"multiple": 2}}).to_dict()
    assert working(sa.Model.from_dict(reversed_members(data, backwards)), "three-moment", "Load terms") == (
        "B: 9 × 4 × 2 × (6 + 2) / 6 + 2 × 6³ / 4 + 7 × 15 × 4³ / 60 / 2 = 260",
    )


def test_lateral_and_gravity_parts_are_added_line_by_line():
    """5 kN a column gives 10 kN·m at the knee, and gravity gives −0.045 w L² there."""
    frame = one_bay([{"joint": "B", "fx": 10}, {"member": "BC", "wy": -10}])
    assert "BC, at B: M = 10 − 16.2 = −6.2 kN·m; V = −3.333 + 30 = 26.67 kN; N = −5 kN" in working(
        frame, "portal", "Superposition"
    )


def test_an_overhang_has_its_numbers_and_a_member_drawn_backwards_its_warning():
    joints = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0], "E": [8, 4]}
    loads = [{"joint": "B", "fx": 10}, {"joint": "E", "fy": -3}]
    steps = sa.analyze(model(joints, "AB BC CD CE", {"A": "fixed", "D": "fixed"}, loads), "portal").steps
    assert steps[0].working == ("CE, at C: M = −6 kN·m; V = 3 kN; N = 0 kN",)
    assert steps[-1].text.endswith("reverses the sign of the moments in member CD.")
    assert "reverses" not in sa.analyze(one_bay(), "portal").steps[-1].text


def test_cycles_may_be_a_numpy_integer():
    result = sa.analyze(one_bay([{"member": "BC", "wy": -10}]), "moment-distribution", cycles=np.int64(1))
    assert any("It took 1 cycle." in step.text for step in result.steps)


def test_answers_are_put_back_with_their_numbers():
    propped = beam(4, {"A": "fixed", "B": "roller"}, [{"member": "AB", "wy": -8}])
    assert "M(A) = 64 − 4 × 12 = 16 kN·m" in working(propped, "flexibility", "Superposition")
    assert_adds_up(sa.analyze(one_bay(), "slope-deflection"), at_least=6)
