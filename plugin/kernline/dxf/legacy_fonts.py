"""Vietnamese fonts from before Unicode, which show their own letters in the places of Western ones."""

import re
import unicodedata

_TCVN = str.maketrans(
    "¡¢£¤¥¦§¨©ª«¬\xad®µ¶·¸¹»¼½¾ÆÇÈÉÊËÌÎÏÐÑÒÓÔÕÖ×ØÜÝÞßáâãäåæçèéêëìíîïñòóôõö÷øùúûüýþ",
    "ĂÂÊÔƠƯĐăâêôơưđàảãáạằẳẵắặầẩẫấậèẻẽéẹềểễếệìỉĩíịòỏõóọồổỗốộờởỡớợùủũúụừửữứựỳỷỹýỵ",
)
_TONES = ("", "\u0301", "\u0300", "\u0309", "\u0303", "\u0323")
_VNI_MARKS = {
    sign: shape + tone
    for shape, signs in (("", " ùøûõï"), ("\u0302", "âáàåãä"), ("\u0306", "êéèúüë"))
    for sign, tone in zip(signs, _TONES, strict=True)
    if sign != " "
}
_VNI_LETTERS = str.maketrans("ôöñæóòîÔÖÑÆÓÒÎ", "ơưđỉĩịỵƠƯĐỈĨỊỴ")
_VNI_MARK = re.compile(f"(?<=[aeouyơư])[{''.join(_VNI_MARKS)}]", re.IGNORECASE)
_VNI_SIGN = re.compile(r"[ao]ù\w|a[àáøõ]|oø|e[àå]|aët\b", re.IGNORECASE)  # what Western languages lack
_VNI_FONT = re.compile(r"vni?[-_ ]|vni|v[a-z]{3,5}[nbi]\.ttf", re.IGNORECASE)
_TCVN_FONT = re.compile(r"\.?v[nh][a-z]", re.IGNORECASE)
_TCVN_SIGN = re.compile(r"(?<=[A-Za-z])[¨©ª«¬®¶¸¹»¾][a-z]")
_CAPITALS = re.compile(r"^vh|h$", re.IGNORECASE)  # such a font shows all letters as capitals


def as_unicode(text: str, font: str) -> str:
    if text.isascii() or max(text) > "\u2122" or any("\u0100" <= letter <= "\u1fff" for letter in text):
        return text
    if _VNI_FONT.match(font) or (_VNI_SIGN.search(text) and not _TCVN_FONT.match(font)):
        marked = _VNI_MARK.sub(lambda mark: _VNI_MARKS[mark[0].lower()], text.translate(_VNI_LETTERS))
        return unicodedata.normalize("NFC", marked)
    if not (_TCVN_FONT.match(font) or _TCVN_SIGN.search(text)):
        return text
    return text.translate(_TCVN).upper() if _CAPITALS.search(font) else text.translate(_TCVN)
