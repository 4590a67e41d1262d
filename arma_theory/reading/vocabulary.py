"""The few words around an equation that carry meaning. Every other word is passed over.

Each row has English, French, German, Spanish, Portuguese, Italian, Russian and Chinese, where they differ. A word is
matched from its start, in lower case, so that a stem covers its endings. A dot may be a space, and `$` ends a word.
"""

from __future__ import annotations

import re
from enum import Enum, auto
from functools import cache
from typing import NamedTuple


class Meaning(Enum):
    """What a word says."""

    WHITE = auto()
    """The noise is white, or independent, or uncorrelated."""
    NORMAL = auto()
    HARMLESS = auto()
    """It is said of a noise, and changes nothing."""
    NOISE = auto()
    """It is an error or a shock."""
    VARIANCE = auto()
    DEVIATION = auto()
    MEAN = auto()
    ZERO = auto()
    ONE = auto()
    NUMBER = auto()
    """It is any other number."""
    CONSTANT = auto()
    """A number after it belongs in the equation."""
    PROPERTY = auto()
    """An exercise asks whether the model has it."""
    NOT = auto()
    DEPENDENT = auto()
    """It names a process that is not white noise."""
    VAGUE = auto()
    """It would name such a process, unless the noise is also called white."""
    OTHER_LAW = auto()
    """It names a distribution that is not normal."""
    OPERATION = auto()
    """It would change the formula beside it."""
    ESTIMATED = auto()
    PROCESS = auto()
    FORECAST = auto()
    """A variance beside it is neither that of the noise, nor that of the series."""


_WORDS = {
    Meaning.WHITE: (
        "white.?noise bruits?.blanc wei(?:ß|ss)e..?.rausch ruidos?.blanco ru[ií]dos?.branco rumore.bianco "
        r"бел\w+.шум 白噪[声音] g?wn$ w.n$ bb[gf]?$ rbg?$ wr$ бш$ i\.?\s?i\.?\s?d n\.?i?i\.?d$ iin$ ind$ "
        r"ind[eéi]pend\w*+(?!.(?:of|from|d[aei]l?|des|du)$) unabhängig независим 独立 purely.random martingale.diff "
        "uncorrelated(?!.with) non.corr[eé]l unkorreliert incorrela некоррел 不相关"
    ),
    Meaning.NORMAL: "normal(?!i[sz]) gau(?:ss|ß|si) нормальн гауссов 正态 高斯",
    Meaning.DEVIATION: (
        r"standard.(?:deviation|error) s\.?d\.?$ std [ée]cart.type standardabweichung "
        "desviaci[oó]n.(?:t[ií]pica|est[aá]ndar) desvio.padr[aã]o deviazione.standard scarto.quadratico.medio "
        r"(?:стандартн|среднеквадратич)\w+.отклонен 标准差"
    ),
    Meaning.VARIANCE: "variance (?:fehler)?varianz vari[aâ]ncia дисперси (?<!协)方差",
    Meaning.NOISE: (
        "error noise shock innov disturbance perturba residu erreur bruit choc fehler stör rausch schock ru[ií]do "
        "erros?$ choque inova rumore disturb ошибк шум шок возмущ 误差 噪声 扰动"
    ),
    Meaning.MEAN: (
        "mean$ expectation expected.value moyenne(?!.mobile) esp[eé]ran erwartungswert mittelwert m[eé]dia$(?!.m[oó]) "
        r"valore.atteso средн(?:ее|им|его) (?:мат\w*\.?\s?)?ожидани 均值 期望"
    ),
    Meaning.ZERO: "z[eé]ro$ nul[al]?[ae]?$ cero$ centr[eé] нулев ноль 零",
    Meaning.ONE: (
        "unit(?!.root)(?:y|aire|é|[aá]ri[ao])?$ one$ eins$ uno$ единичн единиц 单位(?!根) r[ée]duite?s?$ "
        r"(?:standard(?:i[sz]ed)?.?|стандартн\w+.|标准)(?=normal|gauss|нормальн|正态)"
    ),
    Meaning.NUMBER: (
        "(?:two|three|four|five|six|seven|eight|nine|ten|half|quarter|hundred|thousand|million|percent)$ "
        "(?:deux|trois|quatre|zwei|drei|vier|tres|cuatro|dois|quatro|due|quattro|два|двум|четыре)$"
    ),
    Meaning.CONSTANT: "drift intercept d[eé]riv[ea]$",
    Meaning.PROPERTY: "invertib inversib causal stable$",
    Meaning.NOT: "not$ no.(?:es|son)$ non$ pas$ nicht$ kein não$ не$ 不是 非",
    Meaning.DEPENDENT: (
        "random.walk marche.al[eé]atoire irrfahrt (?:paseo|caminata|camino|passeio).aleat "
        r"passeggiata.(?:aleatoria|casuale) случайн\w+.блуждан 随机游走 "
        r"(?:s?ar|ma|s?ari?ma|ima|ari|g?arch)(?:$|[0-9]) i\([12]\) auto.?r[eé]gress авторегресс 自回归 "
        "moving.average moyenne.mobile gleitend m[eé]dia.m[oó](?:vil|vel|bile) скользящ 移动平均 滑动平均 "
        "(?:auto.?)?[ck]orr[eé]l(?:ated|at[aeio]$|[ée]|iert|acionad) (?:авто)?коррелир 自相关(?![系函]) "
        "h[eé]t[eé]ro[sc] sum$ cumul integrated brownian wiener colou?red"
    ),
    Meaning.VAGUE: "e?sta[tcz]ion[anä] стационарн 平稳",
    Meaning.OTHER_LAW: (
        "student t.dist unif laplace exponential poisson bernoulli binom cauchy logistic log.?norm gamma$ beta$ "
        "ged$ skew стьюдент"
    ),
    Meaning.OPERATION: (
        r"plus$ minus$ moins$ times$ divided$ twice$ (?:diff(?:erences?)?|changes?|growth)(?:.(?:of|in))?\Z"
    ),
    Meaning.ESTIMATED: r"estimat estim[éa] fitted forecast(?:ing)?.equation geschätzt ajustad stimat оцен 估计 拟合",
    Meaning.PROCESS: "proces prozess s[eé]rie zeitreihe процесс ряд",
    Meaning.FORECAST: "forecast predict pr[eé]vis progno pron[oó]stic прогноз 预测 long.run sample$",
    Meaning.HARMLESS: "ind[eéi]pend uncorrelat random al[eé]at zufalls случайн 随机",
}
_JOINTS = (
    "where with and for is are if when while so that then or in on at as which here given such whose has be to but "
    "avec où ou et pour est si wobei mit und für ist oder donde con y para es siendo onde com e em sendo é dove per è"
)
"""Words that may end an equation with no comma before them. So may any word in Cyrillic or Chinese."""


def _row(words: str) -> str:
    return "|".join(word.replace("$", r"(?![^\W\d_])") for word in words.split(" "))


_CHINESE = "\u3400-\u9fff"
_PAST_CYRILLIC = r"[^\0-\u052f]"
"""Of the words above, the Chinese ones. It compiles in a twentieth of the time that their range takes."""


@cache
def _any_word() -> re.Pattern[str]:
    """Compile the table, which a bare equation does not need."""
    rows = "|".join(f"(?P<{meaning.name}>{_row(words)})" for meaning, words in _WORDS.items())
    return re.compile(rf"(?:(?<![^\W\d_])|(?={_PAST_CYRILLIC})|(?<=[{_CHINESE}])|(?<=standard))(?:{rows})")


class Found(NamedTuple):
    """A word of the table, with the number of words that were passed over since the one before."""

    meaning: Meaning
    distance: int


def meanings(words: str) -> list[Found]:
    """Find the words that have a meaning, in their order.

    >>> [(meaning.name, distance) for meaning, distance in meanings("un bruit blanc de variance unitaire")]
    [('WHITE', 1), ('VARIANCE', 1), ('ONE', 0)]
    """
    text, found, last = " ".join(words.lower().replace("\0", "").split()), [], 0
    for match in _any_word().finditer(text) if text else ():
        between = re.sub(r"^[^\W\d_]+" if last else "^", "", text[last : match.start()])
        between = re.sub(r"^ ?\([0-9pdq, ]{1,12}\)", "", between)  # the orders in "AR(1) errors" are no words
        found.append(Found(Meaning[str(match.lastgroup)], len(re.findall(r"\w+", between))))
        last = match.end()
    return found


def means(words: str, *wanted: Meaning) -> bool:
    """Whether some word has one of these meanings."""
    return any(found.meaning in wanted for found in meanings(words))


def is_joint(word: str) -> bool:
    """Whether a word can only be the start of a clause, and no mistyped part of the equation before it."""
    return word.lower() in _JOINTS.split() or bool(re.match(f"[Ѐ-ӿ{_CHINESE}]", word))
