appId: org.boltzmann-workbench.app
productName: Boltzmann Workbench
artifactName: boltzmann-workbench-${version}-${os}-${arch}.${ext}
directories:
  output: release
files:
  - dist/**
  - package.json
# Threads, forked processes and addons need real files.
asarUnpack:
  - dist/**
  - node_modules/**
npmRebuild: false
publish: null
icon: assets/icon.png
fileAssociations:
  - ext: boltz
    name: Boltzmann Workbench project
    mimeType: application/x-boltzmann-project
    role: Editor

linux:
  target: [AppImage, deb, tar.gz]
  executableName: boltzmann-workbench
  category: Science
  synopsis: Solves the Boltzmann equation by the fast spectral method
  maintainer: The Boltzmann Workbench contributors
  extraFiles:
    - { from: config/packaging/boltzmann, to: bin/boltzmann }
deb:
  # Puts the command on the path without replacing electron-builder's own install scripts.
  fpm: ['config/packaging/boltzmann=/usr/bin/boltzmann']

win:
  target: nsis
  extraFiles:
    - { from: config/packaging/boltzmann.cmd, to: bin/boltzmann.cmd }
nsis:
  oneClick: false
  # A file association needs an install for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.education
  extraResources:
    - { from: config/packaging/boltzmann, to: bin/boltzmann }
