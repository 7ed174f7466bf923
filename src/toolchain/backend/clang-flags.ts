/** The `clang -cc1` flags that the back end relies on. The caller adds the level, the debug kind and the paths. */
export const CODEGEN_FLAGS: readonly string[] = [
  ...['-triple', 'thumbv6m-unknown-none-eabi', '-target-cpu', 'cortex-m0plus', '-emit-llvm'],
  ...['-target-abi', 'aapcs', '-mfloat-abi', 'soft', '-msoft-float'],
  ...['-target-feature', '+soft-float-abi', '-target-feature', '+strict-align'],
  ...['-mrelocation-model', 'static', '-mframe-pointer=none'],
  // As arm-none-eabi-gcc, so that objects from the two compilers agree on layout and results.
  ...['-fshort-enums', '-fno-signed-char', '-ffp-contract=off'],
  ...['-dwarf-version=4', '-debugger-tuning=gdb', '-fexperimental-assignment-tracking=disabled'],
  // ARMv6-M has no exclusive loads, so every atomic operation is a library call, and Clang would warn of each.
  '-Wno-atomic-alignment',
  '-discard-value-names',
];
