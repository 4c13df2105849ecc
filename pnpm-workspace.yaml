packages:
  - apps/*
  - packages/*
  - tools/*
ignoredBuiltDependencies:
  - esbuild
