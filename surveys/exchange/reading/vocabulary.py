"""The words of FMEA headings in English, French, German, Spanish, Portuguese and Chinese.

Case, accents and punctuation make no difference. Within a role, earlier tiers are the surer ones.
"""

import re

from surveys.exchange.reading.grid import fold


def words(text: str) -> list[str]:
    return [fold(word) for word in text.split(",")]


def pattern(text: str) -> re.Pattern[str]:
    """Finds any of the words in folded text. A word that ends in * may run on."""
    parts = []
    for word in text.split(","):
        edge = r"\b" if fold(word).isascii() else ""  # Chinese has no spaces between words.
        parts.append(edge + fold(word) + ("" if word.strip().endswith("*") else edge))
    return re.compile("|".join(parts))


FACTOR_NAMES = {"S": "Severity", "O": "Occurrence", "D": "Detection", "E": "Expected cost"}

# Words that add nothing to a heading.
FILLER = words(
    """potential, potentially, possible, current, existing, initial, original, the, of, s, es, rating,
    ratings, ranking, rank, score, index, level, value, scale, to, potentiel, potentiels, potentielle,
    potentielles, de, du, des, la, le, indice, note, cotation, niveau, actuel, actuels, initiale,
    mogliche, moglicher, potenzielle, potenzieller, potentieller, der, bewertung, potencial, potenciales,
    potenciais, del, da, do, actuales, atuais, nivel, grau, grado, inicial"""
)
CHINESE_FILLER = re.compile("潜在的?|潛在的?|现行|現行|评分|評分|等级|等級|分值")

# (role, factor): whole headings, surest first.
HEADINGS: dict[tuple[str, str], list[str]] = {
    ("name", ""): [
        """failure mode, failure modes, failure mode name, mode of failure, fail mode, fault mode,
        error mode, mode de défaillance, modes de défaillance, mode de panne, fehlerart, fehlerarten,
        fehlermodus, ausfallart, fehlermöglichkeit, ausfallmodus, modo de falla, modo de fallo,
        modos de falla, modos de fallo, modo de falha, modos de falha, 失效模式, 故障模式, 失效形式,
        缺陷模式""",
        """failure, failures, type of failure, failure type, failure description, failure name, fault,
        failure modes and causes, failure mode and cause, failure scenario, failure event, failure condition,
        defect, functional failure, malfunction, what could go wrong, what can go wrong, défaillance,
        défaillances, défaut, panne, fehler, fehlfunktion, fehlerbeschreibung, ausfall, falla, fallo,
        tipo de falla, tipo de fallo, falha, tipo de falha, defecto, defeito, 失效, 故障, 故障现象,
        失效描述""",
        """hazard, hazardous situation, hazard description, risk description, risk name, risk event, risk,
        risks, problem, issue, error, threat, mode, fm, name, title, scenario, risque, danger, nom,
        risiko, gefährdung, bezeichnung, riesgo, peligro, nombre, risco, perigo, nome, 风险, 风险描述,
        風險, 名称""",
    ],
    ("code", ""): [
        """code, id, failure mode id, failure mode code, failure mode no, fm id, fm code, fm no,
        failure id, fmea id, risk id, hazard id, código, kennung, 编号, 代码, 編號""",
        "ref, reference, no, nr, n, num, number, numéro, nummer, lfd nr, item no, sr no, sl no, 序号, 序號",
    ],
    ("group", ""): [
        """group, system, subsystem, sub system, component, components, item, part, part name, assembly,
        device, equipment, module, element, process, process step, step, operation, process name,
        sub process, item function, groupe, système, sous système, sous ensemble, composant, organe,
        équipement, étape, processus, gruppe, baugruppe, bauteil, komponente, systemelement, prozess,
        prozessschritt, arbeitsgang, grupo, sistema, subsistema, componente, elemento, equipo, proceso,
        etapa, paso, operación, processo, operação, equipamento, 分组, 系统, 子系统, 部件, 零件, 组件,
        项目, 工序, 过程, 过程步骤, 设备, 項目, 製程, 系統""",
        "category, area, phase, activity, task, catégorie, famille, kategorie, categoría, 类别, 類別",
        "function, functions, fonction, funktion, función, função, 功能",
    ],
    ("description", ""): ["description, details, beschreibung, descripción, descrição, 描述, 说明"],
    ("effect", ""): ["effect, effects, failure effect, harm, effet, effets, efecto, efeito, 后果, 影响"],
    ("cause", ""): ["cause, causes, failure cause, root cause, causa, causas, ursache, 原因"],
    ("controls", ""): ["controls, control, contrôles, controles, 控制"],
    ("rating", "S"): [
        """severity, sev, seriousness, gravité, sévérité, grav, bedeutung, schwere, schweregrad,
        severidad, gravedad, severidade, gravidade, 严重度, 严重性, 严重程度, 严酷度, 嚴重度, 嚴重性""",
        "impact, consequence, consequences, auswirkung, schadensausmass, impacto, 影响程度",
    ],
    ("rating", "O"): [
        """occurrence, occ, occur, occurence, likelihood, probability, prob, frequency, freq, fréquence,
        probabilité, apparition, auftreten, auftretenswahrscheinlichkeit, eintrittswahrscheinlichkeit,
        wahrscheinlichkeit, häufigkeit, ocurrencia, ocu, frecuencia, probabilidad, ocorrência, ocorr,
        frequência, probabilidade, 频度, 发生度, 发生率, 发生频率, 发生概率, 频率, 可能性, 頻度, 發生度,
        發生率"""
    ],
    ("rating", "D"): [
        """detection, det, detec, detect, detectability, detectabilité, non détection, entdeckung,
        entdeckungswahrscheinlichkeit, erkennung, detección, detectabilidad, detecção, deteção,
        detectabilidade, 探测度, 检测度, 可探测度, 难检度, 不易探测度, 检出度, 探測度, 偵測度, 難檢度"""
    ],
    ("rating", "E"): ["expected cost, cost, coût, kosten, costo, coste, custo, 成本, 预期成本"],
    ("rpn", ""): [
        """rpn, risk priority number, ipr, npr, rpz, risikoprioritätszahl, criticité, criticality,
        criticidad, criticidade, 风险优先数, 风险顺序数, 风险系数, 風險優先數"""
    ],
    ("expert", ""): [
        """expert, expert code, expert id, expert name, rater, respondent, assessor, evaluator,
        participant, panelist, decision maker, dm, évaluateur, experte, bewerter, experto, evaluador,
        especialista, avaliador, 专家, 專家, 评估人"""
    ],
    ("factor", ""): [
        """factor, risk factor, factor code, criterion, criteria, facteur, critère, faktor, kriterium,
        criterio, fator, 因素, 风险因素, 因子, 指标"""
    ],
    ("level", ""): [
        """rating, level, score, value, answer, note, cotation, niveau, valeur, bewertung, wert, stufe,
        puntuación, calificación, valor, nivel, nota, avaliação, 评分, 等级, 分值, 評分"""
    ],
    ("confidence", ""): [
        """confidence, how sure, how sure are you, certainty, confiance, certitude, konfidenz, sicherheit,
        confianza, certeza, confiança, 置信度, 信心, 把握"""
    ],
    ("comment", ""): ["comment, comments, commentaire, kommentar, comentario, 备注, 備註"],
    ("year", ""): ["year, année, jahr, año, ano, 年份, 年度, 年"],
    ("count", ""): [
        """incidents, incident count, number of incidents, count, accidents, events, cases, vorfälle,
        anzahl, nombre d incidents, incidentes, cantidad, quantidade, 次数, 事故数, 事件数, 数量"""
    ],
}

# Words that decide a longer heading. The first that is found wins: "Severity of effect" is a rating.
KEYWORDS: list[tuple[str, str, re.Pattern[str]]] = [
    (role, factor, pattern(text))
    for role, factor, text in [
        ("rpn", "", "rpn, rpz, npr, ipr, risk priority*, prioridad de riesgo, prioridade de risco, 优先数"),
        ("confidence", "", "confidence, how sure, confiance, confianza, confiança, 置信度"),
        ("comment", "", "comment*, kommentar*, comentario*"),
        (
            "other",
            "",
            """justif*, rationale, reason, begründung*, ratio, failure rate, date, respons*, verantwort*,
            owner, status, weight, definition, meaning, criteria, priority""",
        ),
        ("rating", "S", "sever*, sev, how bad, serious*, gravit*, graved*, gravid*, bedeutung*, 严重, 嚴重"),
        ("rating", "D", "detec*, det, detet*, entdeck*, 探测, 检测, 检出, 探測, 偵測"),
        (
            "rating",
            "O",
            """occur*, occ, likel*, probab*, frequen*, frecuen*, how often, auftret*, ocurr*, ocorr*,
            频度, 频率, 发生, 概率, 發生, 頻度""",
        ),
        (
            "controls",
            "",
            """control*, prevention, safeguard*, maîtrise, vermeidung*, verhütung*, prüf*, prevención,
            prevenção, 控制, 预防, 管制""",
        ),
        (
            "action",
            "",
            """action*, recommend*, mitigat*, massnahme*, abstell*, empfohlen*, acción, acciones, ação,
            ações, 措施, 建议""",
        ),
        ("cause", "", "cause*, causa*, mechanism*, ursache*, fehlerursache*, 原因, 起因, 机理"),
        (
            "effect",
            "",
            """effect, effects, effet*, efecto*, efeito*, consequen*, consecuen*, impact*, folge*,
            fehlerfolge*, auswirkung*, fehlerauswirkung*, 后果, 影响, 後果, 效應, 影響""",
        ),
        (
            "name",
            "",
            """failure mode*, go wrong, mode de défaillance, modes de défaillance, fehlerart*,
            modo de fall*, modos de fall*, modo de falha, modos de falha, modo potencial*, 失效模式,
            故障模式""",
        ),
        ("function", "", "function*, fonction*, funktion*, función, função, requirement*, 功能, 要求"),
        (
            "group",
            "",
            """process step*, process input, process item, work element, focus element, higher level,
            component*, subsystem*, étape*, prozessschritt*, etapa*, paso del, 工序, 过程步骤, 过程项""",
        ),
    ]
]

# A lone letter's factor. E is settled by its neighbours: detection in German, else expected cost.
LETTERS = {"s": "S", "g": "S", "b": "S", "i": "S", "o": "O", "f": "O", "p": "O", "a": "O", "l": "O"}
LETTERS |= {"d": "D", "nd": "D", "e": "E"}

AFTER_ACTION = pattern(
    """after, new, revised, residual, res, resulting, result*, post, final, target, mitigated, improved,
    reduced, updated, optimi*, re, apres, nouv*, résiduel*, résultat*, nach, neu*, rest*, verbessert*,
    después, nuev*, revisad*, após, depois, nova, novo, 措施后, 改进后, 改善后, 措施结果, 改善後, 优化"""
)
BEFORE_ACTION = pattern(
    "before, initial*, current, existing, pre, original, avant, actuel*, vor, ist, derzeit*, antes, 现行"
)
EXPERT_LABEL = re.compile(
    r"(?:\b(?:expert[eo]?|rater|assessor|evaluator|respondent|especialista|bewerter|evaluador|avaliador)"
    r"(?:[ _-]?\d+|[ _-][a-z])|\b(?:dm|tm|exp?|e)[ _-]?\d+|[专專]家 ?\w)\b",
    re.IGNORECASE,
)
UNITS = pattern("per, time, hours, days, minutes, seconds, number of, count, ppm, par an, pro jahr")
NOT_RATED = words(
    """n/a, na, n.a., not applicable, not rated, tbd, tbc, unknown, null, nan, can't judge,
    I can't judge this, s/o, sans objet, k.a., entfällt, no aplica, não se aplica, 不适用, 待定"""
)
DITTO = {'"', "''", "〃", "”", "“", "„", "↑", "^", '-"-', "idem", "dito", "ditto", "s.o.", "同上"}
DITTO |= {"as above", "same as above", "see above"}
FOOTER = re.compile(
    r"(?:grand |sub ?)?(?:totals?|sum|summe|gesamt|average|mean|moyenne|mittelwert|promedio|合计|总计|平均)"
    r"(?: rpn| \d+ \w+)?$"
    r"|(?:total|overall|average|mean|max|maximum|highest) (?:rpn|npr|rpz|ipr|(?:risk )?score|risk$)"
    r"|(?:max|min|maximum|minimum|median|(?:factor |criteria )?weights?|(?:rpn )?threshold)$"
    r"|(?:approved|prepared|reviewed|checked|signed|exported|generated|printed) (?:by|on|at)\b"
    r"|page \d+|end of (?:report|table)|(?:signature|approuve par|redige par|unterschrift|批准|审核|编制)$"
)
LEGEND = pattern(
    """legend*, key, scale, scales, rating guide*, rating criteria, scoring guide*, scoring criteria, barème,
    échelle, skala, leyenda, escala, 评分标准"""
)
GRADES = pattern(
    """very, high*, low*, medium, moderate*, minor, major, critical, catastrophic, hazardous, serious,
    severe, negligible, marginal, remote, rare*, unlikely, likely, occasional*, frequent*, probable,
    possible, almost, none, certain, très, faible, moyen*, élevé*, grave, mineur*, majeur*, sehr, hoch,
    gering, mittel, muy, muito, alt*, baj*, baix*, medi*, 高, 低, 中, 严重, 轻微"""
)
# What a column headed "Detection" holds where it says how, or whether, and not how well.
MEANS_OF_DETECTION = pattern(
    """visu*, sicht*, inspec*, test*, alarm*, audit*, sensor*, capteur*, bruit, aucun*, y, n, yes, no, oui,
    non, ja, nein, 目视, 目测"""
)
UNDETECTED = pattern("non, not, no, undetect*, nondetect*, miss*, escap*, nicht*, unentdeckt*, não, 漏检")
# What level 1 is called on a scale that runs from worst to best.
WORST = {
    "S": """catastrophic, catastrophe, most severe, very severe, fatal, death, catastrophique,
        katastrophal, catastrófico, catastrófica, 灾难, 灾难性, 致命""",
    "O": "frequent, very frequent, most likely, fréquent, très fréquent, häufig, frecuente, frequente, 频繁",
    "D": """undetectable, not detectable, cannot be detected, cannot detect, hard to detect, indétectable,
        nicht entdeckbar, indetectable, indetectável, 无法探测""",
}
# These say the same only in the factor's own heading or cells: a legend may use them of anything.
WORST_IN_ITS_COLUMN = {
    "S": "critical, hazardous, severe, high, very high, highest",
    "O": "high, very high, highest, almost certain",
    "D": "impossible, almost impossible, hard, difficult",
}
BEST = {
    "S": "none, no effect, negligible, low, lowest",
    "O": "never, remote, rare, low, lowest",
    "D": "easy, easily detected, easy to detect, always detected, certain, almost certain",
}
CONFIDENCE = {
    "VL": """vl, very low, guessing, très faible, sehr gering, sehr niedrig, muy baja, muito baixa, 很低,
        非常低""",
    "L": "l, low, unsure, faible, gering, niedrig, baja, baixa, 低",
    "M": "m, medium, fairly sure, moderate, moyenne, moyen, mittel, media, 中, 中等",
    "H": "h, high, sure, élevée, élevé, haute, hoch, alta, 高",
    "VH": "vh, very high, very sure, très élevée, très élevé, sehr hoch, muy alta, muito alta, 很高, 非常高",
}
