packages:
  - packages/*
  - tooling
  - examples
  - examples/viewer

# These ship their binaries in platform packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - bun
  - deno
  - esbuild
  - koffi
