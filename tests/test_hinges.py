"""column.damage with moment-curvature: rotations, curvatures, and the CSV files."""

import csv
import math

import pytest
from pytest import approx  # noqa: PT013

import reportgen
from tests import builders as b
from tests.test_damage import foroughi

LOPSIDED = b.rectangle(
    300,
    600,
    bars=b.bar_list([(50, 50, 16), (250, 50, 16), (50, 545, 28), (250, 545, 28)]),
    hoops=b.hoops(legs=(2, 2)),
    cover="25 mm",
)


def demand(N=960, case="D", **deformation):
    return {"case": case, "direction": "y", "N": N if N is None else f"{N} kN", **deformation}


def source(*demands, section=None, loads=(), column=None, **tables):
    column = {"clear_height": "3 m", "demands": demands, **(column or {})}
    return b.column_text(section or foroughi(), loads, column, **tables)


def damage(*demands, **more):
    return b.check(source(*demands, **more), "column.damage", direction="y")


def test_the_hinge_at_960_kn():
    found = damage(loads=[b.row(100), b.row(960), b.row(1500, seismic=False)])
    names = ("phi_y", "phi_u", "M_y", "theta_y", "theta_p_KH", "mu_phi", "EI_e")
    expected = 0.01388, 0.1054, 370.1, 0.01212, 0.75 * 0.0183, 7.594, 370.1 * 1.5 / 3 / 0.01212
    assert [found[name] for name in names] == approx(expected, rel=0.003)


@pytest.mark.parametrize(
    ("deformation", "zone", "ratio"),
    [
        ({"plastic_rotation": "0 rad"}, "limited", 0),
        ({"plastic_rotation": "-0.01 rad"}, "marked", 0.01 / 0.01373),
        ({"plastic_rotation": "0.016 rad"}, "advanced", 0.016 / 0.01373),
        ({"plastic_rotation": "0.019 rad"}, "collapse", 0.019 / 0.01373),
        ({"chord_rotation": "0.012 rad"}, "limited", 0),
        ({"chord_rotation": "0.02212 rad"}, "marked", 0.01 / 0.01373),
        ({"curvature": "0.015 1/m"}, "limited", None),
        ({"curvature": "0.104 1/m"}, "advanced", None),
        ({"curvature": "0.107 1/m"}, "collapse", None),
    ],
)
def test_every_kind_of_demand(deformation, zone, ratio):
    found = damage(demand(**deformation))
    assert found["zone"] == zone
    assert found["status"] == ("pass" if zone in ("limited", "marked") else "fail")
    assert (found["ratio"] > 1) == (found["status"] == "fail")
    assert ratio is None or found["ratio"] == approx(ratio, rel=0.005)


def test_limited_damage_allows_no_plastic_rotation():
    found = damage(demand(plastic_rotation="0.0001 rad"), design={"performance": "SH"})
    assert (found["status"], found["ratio"], found["zone"]) == ("fail", None, "marked")


def test_each_demand_meets_the_limit_of_its_own_axial_force():
    light = demand(480, "light", plastic_rotation="0.012 rad")
    found = damage(light, demand(1920, "heavy", plastic_rotation="0.01 rad"))
    assert (found["case"], found["ratio"]) == ("heavy", approx(0.01 / 0.75 / 0.0118, rel=0.01))


def test_a_demand_without_a_force_meets_the_worst_seismic_one():
    found = damage(demand(None, plastic_rotation="0.01 rad"), loads=[b.row(0), b.row(480)])
    assert (found["N_d"], found["theta_p_GO"]) == (0, approx(0.0201, rel=0.01))


def test_the_zone_is_the_worst_of_any_demand():
    nearer = demand(case="A", concrete_strain=0.0024, steel_strain=0.007)
    found = damage(nearer, demand(case="B", plastic_rotation="0.0001 rad"))
    assert (found["case"], found["zone"]) == ("A", "marked")


def test_the_weaker_sense_governs_whichever_way_up_the_section_is():
    bars = [bar | {"y": b.mm(600 - float(bar["y"][:-3]))} for bar in LOPSIDED["bars"]]
    one, other = (
        damage(demand(plastic_rotation="0.001 rad"), section=section)
        for section in (LOPSIDED, LOPSIDED | {"bars": bars})
    )
    assert one["theta_p_GO"] == approx(other["theta_p_GO"])
    assert "compresses the −y face" in " ".join(one["notes"])  # which has the lighter bars
    assert "compresses the +y face" in " ".join(other["notes"])


@pytest.mark.parametrize(
    ("column", "span"),
    [
        ({}, 1500),
        ({"cantilever": True}, 3000),
        ({"shear_span": "1.1 m"}, 1100),
        ({"shear_span": "0.1 m"}, 200),
    ],
)
def test_the_shear_span(column, span):
    assert damage(loads=[b.row(960)], column=column)["L_s"] == span


@pytest.mark.parametrize(
    ("deformation", "name", "size"),
    [
        ({"plastic_rotation": "0.01 rad"}, "theta_p", 0.015),
        ({"curvature": "0.02 1/m"}, "phi_t", 0.03),
    ],
)
def test_plain_bars_raise_the_demand(deformation, name, size):
    assert damage(demand(**deformation), section=foroughi() | {"steel": "S220"})[name] == approx(
        size
    )


@pytest.mark.parametrize("N", [20_000, -2500])
@pytest.mark.parametrize(
    "deformation", [{"plastic_rotation": "0 rad"}, {"concrete_strain": 0.001, "steel_strain": 0}]
)
def test_an_axial_force_that_is_not_carried_fails(N, deformation):
    found = damage(demand(N, **deformation))
    assert (found["status"], found["zone"]) == ("fail", "collapse")
    assert found["N_min"] == approx(-630 * 8 * math.pi * 121 / 1000)


def test_a_section_that_yields_unbent_has_no_rotation_limit():
    found = damage(demand(-1600, plastic_rotation="0 rad"))  # the bars yield at 1533 kN
    assert found["status"] == "incomplete"
    assert "no yield point" in found["reason"]


def test_the_loss_of_axial_capacity_ends_the_curve():
    found = damage(section=foroughi(300), loads=[b.row(6500)])
    assert "no longer hold its axial force" in " ".join(found["notes"])


def test_the_settings_reach_the_laws():
    def hinge(**analysis):
        return damage(loads=[b.row(0)], analysis=analysis)

    usual = hinge()
    # With no axial force and no hardening, no more than every bar at yield can act over the depth.
    assert hinge(steel_hardening=False)["M_max"] < 504 * 3041 * 0.175 / 1000 < usual["M_max"]
    assert hinge(concrete_tension=True)["M_1"] > usual["M_1"]
    assert hinge(deduct_bar_area=True)["M_y"] < usual["M_y"]
    for model, check in b.parts(source(), "column.confined-concrete").items():
        assert hinge(confinement=model)["f_cc"] == check["f_cc"]


def test_a_model_that_cannot_give_a_curve_still_checks_strains():
    settings = {"section": b.tied_ell(), "analysis": {"confinement": "mander"}}
    assert damage(demand(concrete_strain=0.001, steel_strain=0.001), **settings)["status"] == "pass"
    assert damage(demand(plastic_rotation="0 rad"), **settings)["status"] == "incomplete"


def test_the_csv_files(tmp_path):
    hinges = {"N": ["0 kN", "1920 kN", "30000 kN"], "angles": ["0 deg"]}
    text = source(loads=[b.row(960)], column={"hinges": hinges}).replace("C =", '"=Çınar" =')
    results = reportgen.check(b.load(text), rules=["column.damage"])
    reportgen.build(results, tmp_path, formats=["html"], detail="summary")

    def rows(name):
        return list(csv.DictReader((tmp_path / name).read_text("utf-8-sig").splitlines()))

    found = {(row["direction"], row["N [kN]"]): row for row in rows("hinges.csv")}
    limits = {key: float(row["theta_p_GO [rad]"]) for key, row in found.items()}
    expected = {("x", "960"): 0.0183, ("y", "960"): 0.0183, ("", "0"): 0.0201, ("", "1920"): 0.0118}
    assert limits == approx(expected, rel=0.01)
    assert found["y", "960"]["column"] == "'=Çınar"

    curve = [row for row in rows("moment-curvature.csv") if row["direction"] == "y"]
    curvatures = [float(row["phi [1/m]"]) for row in curve]
    assert curvatures == sorted(curvatures)
    (collapse,) = (row for row in curve if row["point"] == "GO")
    assert float(collapse["phi [1/m]"]) == approx(0.1054, rel=0.002)
    assert float(collapse["eps_core"]) == approx(0.0105, abs=0.00005)
