@rem The command line of a clone, without npm: PowerShell can swallow the "--" that npm needs.
@node "%~dp0app\hosts\launcher\plimsoll.mjs" %*
