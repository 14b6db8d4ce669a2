"""Every sentence of an audit must be true, whatever the loads, the options and the reference."""

import re

import pytest
from pytest import approx

import freecad_structana as sa
from helpers import one_bay

GRAVITY = {"member": "BC", "wy": -10}


def findings(structure, method, reference="rigid", **options):
    audit = sa.compare(structure, [method], reference, options={method: options}).audit(method)
    return audit, {each.name: each for each in audit.assumptions}


def test_gravity_takes_its_share_of_the_blame():
    """With k = 2/3, by Kleinlogel's formulas for the fixed portal.

    Gravity gives wL²/6(2 + k) = 22.5 at the knee and half that at the foot; the method has 16.2 and 8.1.
    The push gives 8 and 12; the method has 10 and 10.
    """
    gravity, lateral = 2 * (6.3 + 3.15), 4 * 2
    audit, found = findings(one_bay([{"joint": "B", "fx": 10}, GRAVITY]), "portal")
    assert audit.most_to_blame == "Under gravity: girder inflection points"
    assert found[audit.most_to_blame].blame == approx(gravity / (gravity + lateral))
    assert found["Column inflection points"].blame == approx(lateral / (gravity + lateral))
    assert "30 % arises under the lateral loads and 70 % under gravity" in audit.sentences[1]
    assert audit.sentences[2].startswith("Most to blame: girder inflection points under gravity, for 70 %")


def test_inflection_points_that_the_method_lacks_are_not_said_to_agree():
    """M = −22.5 + 30 x − 5 x² is zero at x = 0.879 m."""
    _, found = findings(one_bay([GRAVITY]), "vertical", inflection=0)
    assert "0.15 and 0.85 of the span in BC" in found["Girder inflection points"].found
    _, found = findings(one_bay([{"joint": "B", "fy": -100}]), "vertical")
    assert found["Girder inflection points"].found == "No girder has any moment."


def test_equal_shares_are_not_said_to_differ():
    _, found = findings(one_bay(), "portal")
    assert found["Shares of storey shear"].found == "Each column takes the share that the method gives it."
    _, found = findings(one_bay(), "portal", "stiffness")
    assert len(set(re.findall(r"[\d.]+ %", found["Shares of storey shear"].found))) == 2


def test_a_load_along_a_column_is_accounted_for():
    _, found = findings(one_bay([{"member": "AB", "wx": 5}]), "portal")
    assert "mean over the height" in found["Shares of storey shear"].found
    assert "moves the point" in found["Column inflection points"].assumed


@pytest.mark.parametrize(
    ("reference", "options", "said"),
    [("rigid", {}, ""), ("portal", {}, "itself a hand method"), ("pynite", {"p_delta": True}, "P-Delta")],
)
def test_what_axial_strain_does_is_the_same_against_any_reference(reference, options, said):
    frame, method = sa.building_frame(1, 6, gravity=100), "slope-deflection"
    usual = sa.compare(frame, [method], "stiffness")
    audit = sa.compare(frame, [method], reference, options={reference: options}).audit(method)
    assert audit.assumptions[0].found == usual.audit(method).assumptions[0].found
    assert f"up to {100 * usual.error(method):.2g} %" in audit.assumptions[0].found
    assert said in audit.sentences[-1]


def test_a_truss_is_judged_by_its_axial_forces():
    assert sa.compare(sa.template("braced_tower"), ["x-brace", "flexibility"]).closest() == "flexibility"
