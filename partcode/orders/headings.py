"""What buyers call their columns. The code column is found by content; these words only settle what content cannot."""

import re


def _any_of(latin: str, other: str) -> str:
    return rf"(?<![^\W_])(?:{latin.replace(' ', '|')})(?![^\W_])|{other.replace(' ', '|')}"


_QUANTITY = _any_of(
    "qty quantity quantities qnty pcs pieces count sets (?:bestell)?menge anzahl stück stückzahl stk quantité qté qte "
    "cantidad cant quantità qtà quantidade qtd aantal antal ilość počet adet количество кол-во",
    "数量 數量 個数 员数 員数 수량",
)
_MAKER = _any_of(
    "maker make manufacturer mfr mfg brand vendor supplier hersteller marke fabricant marque fabricante marca",
    "品牌 厂家 厂商 制造商 メーカー 제조사 메이커 브랜드",
)
_PART = _any_of(
    r"codes? parts? partnumber models? items? articles? descriptions? products? sku mpn type name designation "
    r"\w*bezeichnung artikel\w* benennung référence désignation código codice descripción артикул наименование",
    "型号 型號 规格 名称 导轨 滑块 型番 型式 形番 品番 品名 名称 형번 품번 품명 모델 규격 가이드",
)
QUANTITY = re.compile(_QUANTITY)
MAKER = re.compile(_MAKER)
KNOWN_WORDS = re.compile(f"{_QUANTITY}|{_MAKER}|{_PART}")
ADDED_COLUMNS = ("canonical code", "verdict", "reason", "suggestion")
