"""Writes src/map/read/country_table.h, from Debian's packages iso-codes and unicode-cldr-core.

An argument names the folder of the translations of iso-codes, if that is not /usr/share/locale.
"""

import gettext
import json
import re
import sys
import unicodedata
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

CLDR = Path("/usr/share/unicode/cldr/common/main")
ISO = Path("/usr/share/iso-codes/json/iso_3166-1.json")
TARGET = Path(__file__).parents[2] / "src/map/read/country_table.h"
LANGUAGES = "ar de es fr hi id it ja ko nl pl pt pt_PT ru sv tr uk zh zh_Hant"
# Those in which the UN and statistical offices write the long names, as iso-codes calls them.
OFFICIAL_LANGUAGES = "ar de es fr it pt ru zh_CN"
EITHER_CONGO = ["Kongo", "Конго", "コンゴ", "콩고", "刚果", "剛果", "الكونغو", "कांगो"]

# Eurostat's, the World Bank's and Natural Earth's, and those that ISO has withdrawn.
MORE_CODES = {
    "CD": "ZAR",
    "EH": "SAH",
    "GB": "UK",
    "GR": "EL",
    "PS": "PSX WBG",
    "RO": "ROM",
    "SS": "SDS",
    "TL": "TMP",
    "XK": "XK XKX XKK KOS KSV",
}

# Former names of the same territory, and the spellings of the UN, the World Bank, the IMF and
# Natural Earth that no rule of countries.c gives. A name of two countries is listed for both.
MORE_NAMES = {
    "AE": "UAE",
    "AG": "Antigua and Barb.|Antigua",
    "AX": "Åland",
    "BA": "Bosnia and Herz.|Bosnia",
    "BF": "Upper Volta",
    "BJ": "Dahomey",
    "BN": "Brunei Darussalam",
    "BQ": "Bonaire, Saint Eustatius and Saba",
    "BY": "Byelorussia|Belorussia|Weißrussland",
    "CD": "Congo|DRC|DR Congo|Zaire|Congo-Kinshasa",
    "CF": "CAR",
    "CG": "Republic of the Congo|Congo-Brazzaville",
    "CI": "Ivory Coast",
    "CN": "Mainland China|P.R. China",
    "CV": "Cape Verde|Cabo Verde",
    "CZ": "Czech Republic",
    "FK": "Falklands|Falkland Islands",
    "FM": "Micronesia, Federated States of",
    "FO": "Faeroe Islands|Faroes",
    "GB": "Great Britain|Großbritannien|Britain|U.K.",
    "GN": "Guinea-Conakry",
    "GS": "S. Geo. and the Is.|South Georgia and the Islands",
    "HK": "Hong Kong SAR|China, Hong Kong Special Administrative Region",
    "HM": "Heard I. and McDonald Is.",
    "KG": "Kyrgyz Republic|Kirghizia|Кыргызстан",
    "KH": "Kampuchea",
    "KP": "Korea|DPRK",
    "KR": "Korea",
    "LA": "Lao PDR|Laos",
    "LK": "Ceylon",
    "LY": "Libyan Arab Jamahiriya",
    "MD": "Moldavia",
    "MF": "Saint Martin (French part)",
    "MK": "Macedonia|Mazedonien|Macédoine|FYROM|Macedonia, FYR|"
    "The former Yugoslav Republic of Macedonia|TFYR Macedonia",
    "MM": "Burma|Birma|Myanmar",
    "MO": "Macau|Macao SAR|China, Macao Special Administrative Region",
    "NL": "Holland",
    "PN": "Pitcairn",
    "PS": "West Bank and Gaza|Occupied Palestinian Territory|Palestinian Authority",
    "SJ": "Svalbard and Jan Mayen Islands",
    "SK": "Slovak Republic",
    "SZ": "Swaziland|Swasiland",
    "TF": "French Southern and Antarctic Lands|Fr. S. Antarctic Lands",
    "TL": "East Timor",
    "TR": "Turkey|Türkiye",
    "TW": "Chinese Taipei|Republic of China",
    "UM": "U.S. Minor Outlying Islands",
    "US": "U.S.A.|U.S.",
    "VA": "Vatican|Holy See",
    "VC": "St. Vin. and Gren.|Saint Vincent",
    "VG": "Virgin Islands",
    "VI": "Virgin Islands|United States Virgin Islands|Virgin Islands (U.S.)",
    "WF": "Wallis and Futuna Islands",
}

# Rows that add up others, beside the continents and regions of CLDR.
TOTAL_CODES = (
    "AFE AFW ARB CEB CSS EA EAP EAR EAS ECA ECS EMU EU EUU FCS HIC HPC IBD IBT IDA IDB IDX INX LAC "
    "LCN LDC LIC LMC LMY LTE MEA MIC MNA NAC OED OSS PRE PSS PST SAS SSA SSF SST TEA TEC TLA TMN "
    "TSA TSS UMC WLD"
)
TOTAL_NAMES = (
    "All|All countries|Sum|Subtotal|Grand total|Totale|Totaal|Totalt|Gesamt|Insgesamt|Zusammen|"
    "Ensemble|Ogółem|Toplam|"
    "Всего|Итого|"  # noqa: RUF001
    "合計|合计|总计|總計|総数|합계|Global|OECD|EFTA|ASEAN|G7|G20|"
    "Arab World|South Asia|Middle East|Middle Africa|South-Eastern Asia|"
    "Africa Eastern and Southern|"
    "Africa Western and Central|Central Europe and the Baltics|East Asia & Pacific|"
    "Europe & Central Asia|Latin America & Caribbean|Latin America and the Caribbean|"
    "Middle East & North Africa|Middle East and Central Asia|Australia and New Zealand|"
    "Asia and Pacific|Western Hemisphere|Not classified|IDA blend|IDA only|IBRD only|OECD members"
)


def bare(name: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", name).casefold() if c.isalnum())


def cldr_names(language: str) -> dict[str, list[str]]:
    names = defaultdict(list)
    for each in ElementTree.parse(CLDR / f"{language}.xml").iterfind(".//territories/territory"):
        if each.text and each.text != "↑↑↑":
            names[each.attrib["type"]].append(each.text)
    return names


def distinct(names: list[str], known: set[str]) -> list[str]:
    kept = {bare(name): name for name in reversed(names) if bare(name) not in known}
    return [re.sub("[\u200e\u200f\u00ad]", "", name) for name in reversed(kept.values())]


def main() -> None:
    iso: dict[str, dict[str, str]] = {
        each["alpha_2"]: each for each in json.loads(ISO.read_text())["3166-1"]
    } | {"XK": {}}
    in_cldr = cldr_names("en")
    english, foreign = {}, defaultdict(list, {code: [*EITHER_CONGO] for code in ("CD", "CG")})
    for code, each in iso.items():
        own = [each[key] for key in ("name", "official_name", "common_name") if key in each]
        more = MORE_NAMES[code].split("|") if code in MORE_NAMES else []
        english[code] = distinct(in_cldr[code] + own + more, set())
    regions = [code for code in in_cldr if code.isdigit() or code in ("EU", "EZ")]
    totals = [name for code in regions for name in in_cldr[code]] + TOTAL_NAMES.split("|")
    for language in LANGUAGES.split():
        names = cldr_names(language)
        for code in iso:
            foreign[code] += names[code]
        totals += [name for code in ("001", "002", "142", "150", "EU") for name in names[code]]
    for language in OFFICIAL_LANGUAGES.split():
        folder = sys.argv[1] if sys.argv[1:] else "/usr/share/locale"
        translate = gettext.translation("iso_3166-1", folder, [language]).gettext
        for code, each in iso.items():
            long_names = [translate(each[key]) for key in ("name", "official_name") if key in each]
            turned = [" ".join(reversed(name.split(", ", 1))) for name in long_names]
            foreign[code] += long_names + turned

    # A name that English gives to one country is no other's.
    known = {bare(name) for names in english.values() for name in names}
    rows = ""
    for code, each in sorted(iso.items()):
        codes = [each[key].lstrip("0") for key in ("alpha_2", "alpha_3", "numeric") if each]
        codes += MORE_CODES.get(code, "").split()
        lists = codes, english[code], distinct(foreign[code], known)
        rows += "    {" + ", ".join('"' + "|".join(names) + '"' for names in lists) + "},\n"
    TARGET.write_text(
        "/* Written by tests/tools/country_table.py. The names are from Unicode CLDR, and the "
        "codes and\n"
        " * names of ISO 3166 from Debian's iso-codes. Lists are parted by |. */\n"
        "/* clang-format off */\n"
        f"static const struct {{\n    const char *codes, *english, *foreign;\n}} "
        f"COUNTRIES[] = {{\n{rows}}};\n"
        f'static const char TOTAL_CODES[] = "{TOTAL_CODES.replace(" ", "|")}";\n'
        f'static const char TOTAL_NAMES[] = "{"|".join(distinct(totals, known))}";\n'
        "/* clang-format on */\n"
    )


if __name__ == "__main__":
    main()
