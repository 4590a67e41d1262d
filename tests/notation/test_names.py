"""A name appears as it was meant, stays text, and compiles."""

import re
import shutil
import subprocess

import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

from arma_theory import AR, ARDL, PatternTable, explain

WORDS = [
    "R&D",
    "10y yield (%)",
    "Łódź",
    "Gdańsk «ą»",
    "ставка",
    "利率",
    "CO₂ ≥ 5",
    "Việt",
    "😀",
    r"a$ \input{x}|_<b>^^5c",
]


@pytest.mark.parametrize(
    ("name", "text", "latex"),
    [
        (r"\phi_1", "φ_1", r"\phi_{1}"),
        ("phi_{12}", "φ_12", r"\phi_{12}"),
        ("φ₁", "φ_1", r"\phi_{1}"),
        (r"\varphi_{1,2}", "φ_{1,2}", r"\varphi_{1,2}"),
        (r"\hat{\beta}_0", "β̂_0", r"\hat{\beta}_{0}"),
        (r"\sigma_\eta^2", "σ²_η", r"\sigma^{2}_{\eta}"),
        ("a'", "a′", r"a^{\prime}"),
        ("R&D", "R&D", r"\mathit{R\&D}"),
        ("Łódź", "Łódź", r"\mathit{\text{Łódź}}"),
    ],
)
def test_a_symbol(name, text, latex):
    model = AR(sp.Symbol(name))
    assert str(model) == f"y_t = {text} y_{{t−1}} + ε_t"
    assert model.to_latex().startswith(f"y_t = {latex}")


def test_a_power_of_a_name_with_a_superscript_has_brackets():
    assert "(a′)²" in str(AR(sp.Symbol("a'")).summary())
    assert "(a^*)²" in str(explain(AR(sp.Symbol("a^*")), "forecast"))


def test_a_word_does_not_run_into_its_coefficient():
    model = ARDL(1, {"10y yield": 3, "rate": "a", "x_{1}": 2})
    assert str(model) == "y_t = 3 (10y yield)_t + a rate_t + 2 x_{1,t} + ε_t"
    assert model.to_latex() == r"y_t = 3\,(\mathit{10y\ yield})_t + a\,\mathit{rate}_t + 2 x_{1,t} + \varepsilon_t"


def test_a_label_keeps_its_letters():
    latex = PatternTable({"φ₁ ≥ 0, Łódź": AR(0.3)}).to_latex()
    assert r"\ensuremath{\phi}\ensuremath{{}_{1}} \ensuremath{\geq} 0, Łódź" in latex


@given(st.text(min_size=1, max_size=12) | st.text(r"\{}^_$%&#<>|`*[]() 'abhinptux1", min_size=1, max_size=12))
def test_no_name_leaves_its_formula(name):
    latex = AR(sp.Symbol(f"{name}q")).to_latex()
    bare = re.sub(r"\\[{}$%&#_ ]", "", latex)
    assert not re.search(r"[$%&#|`\n]|\^\^|<\w|\]\(", bare)
    assert bare.count("{") == bare.count("}")
    assert not {"input", "include", "write", "def", "csname"} & set(re.findall(r"\\([A-Za-z]+)", bare))


@pytest.mark.parametrize("name", ["R&D", "10y yield (%)", "Łódź", "ставка"])
def test_a_title_is_set_as_a_formula(name):
    ax = ARDL("1 - 0.5L", {name: 3}).plot()[0]
    assert ax.title.get_parse_math()
    assert re.sub(r"\\(?:mathit|text)|[\\{}$]", "", ax.get_title()).count(name) == 1


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_names_compile_in_a_plain_document(tmp_path):
    results = [PatternTable({name: AR(sp.Symbol(name)) for name in WORDS}), ARDL(1, dict.fromkeys(WORDS, 3)).summary()]
    results.append(
        PatternTable({"".join(map(chr, range(start, start + 64))): AR(0.5) for start in range(0xA0, 0x500, 64)})
    )
    body = "\n\n".join(result.to_latex() for result in results)
    preamble = r"\documentclass{article}\usepackage{amsmath,array,graphicx}\begin{document}"
    (tmp_path / "names.tex").write_text(f"{preamble}\n{body}\n\\end{{document}}", encoding="utf-8")
    run = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "names.tex"], capture_output=True)
    assert run.returncode == 0, run.stdout.decode(errors="replace")[-2000:]
