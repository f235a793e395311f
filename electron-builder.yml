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
  - '!node_modules/!(better-sqlite3|highs|@resvg){,/**}'
  - '!node_modules/better-sqlite3/{deps,src,build,node_modules}{,/**}'
# Outside the archive, so that they can be read without starting the app.
extraResources:
  - from: out/notices
    to: notices
asarUnpack:
  - node_modules/better-sqlite3/**
  - node_modules/highs/**
  - node_modules/@resvg/**

electronFuses:
  runAsNode: false
  # There are no cookies, and on macOS their key would make the keychain ask for a password.
  enableCookieEncryption: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks Electron's own signature, and Apple Silicon starts nothing without one.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: plimsoll
    name: Plimsoll workspace
    description: Plimsoll workspace
    mimeType: application/x-plimsoll
    role: Editor

win:
  target: [nsis, zip]
  artifactName: ${productName}-${version}-windows-${arch}-portable.${ext}
# Installs under the user's own profile, and registers .plimsoll for that user alone.
nsis:
  artifactName: ${productName}-${version}-windows-${arch}-setup.${ext}
  oneClick: true
  perMachine: false
  packElevateHelper: false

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
