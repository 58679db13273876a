packages:
  - packages/*
  - apps/*
  - tests
  - tests/support

# Every package's tests use it, and it uses every package, so it cannot be their dependency.
publicHoistPattern:
  - '@hwt/test-support'

# Lets `pnpm demo` and `pnpm test` work in a bare clone.
verifyDepsBeforeRun: install

# The runtimes that the integration tests use put their binaries in place with a script.
onlyBuiltDependencies:
  - bun
  - deno
  - esbuild
  - node
  - workerd

# It ships its binaries, and the script would only look for them.
ignoredBuiltDependencies:
  - '@photostructure/sqlite'

# The codecs use the pure JavaScript builds.
ignoredOptionalDependencies:
  - cbor-extract
  - msgpackr-extract
