import math

import pytest
from pytest import approx  # noqa: PT013

from tests import builders as b


def models(section, f_ck=None, **analysis):
    materials = f_ck and {"own": {"kind": "concrete", "f_ck": f"{f_ck} MPa"}}
    section = section | ({"concrete": "own"} if f_ck else {})
    analysis = {"strengths": "characteristic", **analysis}
    source = b.column_text(section, analysis=analysis, materials=materials)
    return b.parts(source, "column.confined-concrete")


def test_annex_5a_by_hand():
    # Core 330 square, eight gaps of 150, three Ø10 legs each way at 100.
    k_e = (1 - 8 * 150**2 / 6 / 330**2) * (1 - 100 / 660) ** 2 / (1 - 800 * math.pi / 330**2)
    pressure = k_e * 3 * 25 * math.pi / 33_000 * 504 / 39
    gain = 2.254 * math.sqrt(1 + 7.94 * pressure) - 2 * pressure - 1.254
    found = models(b.rectangle(), strengths="expected")["tbdy-2018"]
    assert (found["f_cc"], found["eps_cc"]) == approx((39 * gain, 0.002 * (5 * gain - 4)))


def test_kent_park_by_hand():
    rho = 6 * 330 * 25 * math.pi / (340**2 * 100)
    K = 1 + rho * 420 / 30
    Z = 0.5 / (11.7 / 3350 + 0.75 * rho * math.sqrt(3.4) - 0.002 * K)
    found = models(b.rectangle())["kent-park"]
    assert (found["f_cc"], found["eps_cc"], found["Z"]) == approx((30 * K, 0.002 * K, Z))


def test_mander_squares_the_arching_of_circular_hoops():
    found = models(b.circle())["mander"]
    assert found["k_e"] == approx((1 - 90 / 860) ** 2 / (1 - 8 * 400 / 430**2))


def test_hoops_that_confine_nothing_leave_the_plain_strength():
    found = models(b.rectangle(hoops=b.hoops(8, 700)))
    for model in ("tbdy-2018", "mander"):
        assert (found[model]["f_cc"], found[model]["eps_cc"]) == approx((30, 0.002))
    assert "confine nothing" in " ".join(found["tbdy-2018"]["notes"])


@pytest.mark.parametrize("f_ck", [100, 130])
def test_very_strong_concrete_has_a_stated_way_out(f_ck):
    found = models(b.rectangle(hoops=b.hoops(8, 700)), f_ck)["tbdy-2018"]
    assert found["r_c"] == approx(1.04 / 0.04)
    assert "4 % above the secant" in " ".join(found["notes"])


@pytest.mark.parametrize(
    ("section", "f_ck", "model", "reason"),
    [
        (b.rectangle(), 5, "kent-park", "no falling branch"),
        (b.rectangle(hoops=b.hoops(6, 150)), 4, "saatcioglu-razvi", "no falling branch"),
        (b.rectangle(hoops=b.hoops(20, 30)), 5, "mander", "confining pressure"),
        (b.tied_ell(), None, "mander", "rectangles and circles only"),
    ],
)
def test_a_model_out_of_its_range_says_so(section, f_ck, model, reason):
    found = models(section, f_ck)[model]
    assert found["status"] == "not-applicable"
    assert reason in found["reason"]
