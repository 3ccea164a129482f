# Read by `npm run installers`, which first gathers the application in dist/app.
appId: app.cultivar.studio
productName: Cultivar
directories:
  app: dist/app
  output: dist
  buildResources: resources/icons
artifactName: Cultivar-${version}-${os}-${arch}.${ext}
publish: null

# Threads, script workers, SQLite's addon and users' own programs all need real files, which leaves next to nothing to archive.
asar: false
# SQLite comes built for Node-API, and so suits any Electron.
npmRebuild: false
# No fuses are set: the engine and the script workers are Electron's binary run as Node.
electronLanguages: [en, en-US]
files:
  - '**/*'
  - '!package-lock.json'
  - '!node_modules/better-sqlite3/{deps,src}'

linux:
  target: [AppImage, tar.gz]
  icon: resources/icon.png
  executableName: cultivar-studio
  category: Science
  syncDesktopName: true
mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  icon: resources/icons/mac.png
  category: public.app-category.developer-tools
win:
  target: [nsis]
  icon: resources/icon.png
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
