"""The commonest words of the language, with spaces between them, and the letters that only it has.

The grammar is in `language/text/language_detection.py`.
"""

COMMONEST = """der die das und oder den dem des ein eine einer eines einem einen ist sind wird werden
    wurde für von vom mit zu zum zur im auf bei nach nicht gemäß über je wie folgt gilt beträgt tritt
    kraft absatz abs satz nr stand mindestens höchstens anlage anhang artikel bis ab aus als durch"""
OWN_LETTER = "[äöüß]"
