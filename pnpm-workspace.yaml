packages:
  - packages/*
  - tooling
  - examples
  - examples/c-data
  - examples/viewer

# These ship their binaries in platform packages, so their install scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - koffi

# The binaries of nodejs-polars ask for Node 22 but run on 20, where pnpm would leave them out.
nodeVersion: 22.12.0
