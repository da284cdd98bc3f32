"""The papers that the methods come from, as they are cited to users. Each has its DOI or its title."""

BUS_STUDY = (
    "Liou, Liu, Luo, Lo and Wu (2022), A hybrid model integrating FMEA and HFACS to assess the risk of "
    "inter-city bus accidents"
)
TRANSIT_STUDY = "Almeraz-Durán, Pérez-Domínguez and others (2021), doi 10.3390/sym13122236"
RAIL_STUDY = "Huang and Zhang (2020), doi 10.1109/TR.2020.2973431"
BOGIE_STUDY = (
    "Fu, Qin, Wang, Liu and Jia (2020), An Extended FMEA Model Based on Cumulative Prospect Theory and "
    "Type-2 Intuitionistic Fuzzy VIKOR for the Railway Train Risk Prioritization"
)
MINE_STUDY = "Wang (2022), doi 10.1515/math-2022-0515"
