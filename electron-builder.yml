appId: org.plimsoll.workstation
productName: Plimsoll
copyright: Copyright © 2026 The Plimsoll authors
icon: electron/icon.png
directories:
  output: release
# The app makes no network request, so it has no updater to publish for.
publish: null

# better-sqlite3 ships Node-API binaries, which serve Electron as they are.
npmRebuild: false
files:
  - out/**
  - LICENSE
  - '!out/main/cli.cjs'
  - '!node_modules/!(better-sqlite3|highs){,/**}'
  - '!node_modules/better-sqlite3/{deps,src,build,node_modules}{,/**}'
asarUnpack:
  - node_modules/better-sqlite3/**
  - node_modules/highs/**

electronFuses:
  runAsNode: false
  enableCookieEncryption: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false

fileAssociations:
  - ext: plimsoll
    name: Plimsoll workspace
    description: Plimsoll workspace
    mimeType: application/x-plimsoll
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  # File associations need an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  category: public.app-category.finance
  hardenedRuntime: true

linux:
  target: [AppImage, deb]
  category: Office;Finance
  executableName: plimsoll-workstation
  maintainer: The Plimsoll authors
