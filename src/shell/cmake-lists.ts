import type { Files } from '../formats/project/project.ts';
import { baseName, withEnding } from '../toolchain/paths.ts';
import { sortSources } from './run-line.ts';

const LIBRARIES = [
  ...['stdlib', 'multicore', 'rand', 'unique_id', 'i2c_slave', 'flash'].map((name) => `pico_${name}`),
  ...'adc dma flash i2c interp pio pwm rtc spi watchdog'.split(' ').map((name) => `hardware_${name}`),
];

const quote = (path: string): string => `"${path.replace(/["$\\;]/g, '\\$&')}"`;

/** A CMakeLists.txt with which the real Pico SDK builds each of a project's programs. */
export function cmakeLists(files: Files): string {
  const { programs, shared } = sortSources(files);
  const pioFiles = [...files.keys()].filter((path) => path.endsWith('.pio'));
  const targets = programs.map((main) => {
    const name = withEnding(baseName(main), '').replace(/[^\w-]/g, '_');
    const headers = pioFiles.map(
      (path) => `pico_generate_pio_header(${name} \${CMAKE_SOURCE_DIR}/${path.replace(/[^\w./-]/g, '\\$&')})\n`,
    );
    return `
add_executable(${name} ${[main, ...shared].map(quote).join(' ')} \${START_STDIO})
target_include_directories(${name} PRIVATE .)
target_link_libraries(${name} \${LIBRARIES})
${headers.join('')}pico_add_extra_outputs(${name})
`;
  });
  return `# Set PICO_SDK_PATH to your copy of the Pico SDK, then run: cmake -B build && cmake --build build
cmake_minimum_required(VERSION 3.13)
include($ENV{PICO_SDK_PATH}/external/pico_sdk_import.cmake)
project(picopoke_project C CXX ASM)
pico_sdk_init()

set(LIBRARIES ${LIBRARIES.join(' ')})

# In Picopoke, standard output starts itself. This does the same here.
set(START_STDIO \${CMAKE_BINARY_DIR}/start_stdio.c)
file(WRITE \${START_STDIO} "#include <pico/stdio.h>\\n__attribute__((constructor)) static void start(void) { stdio_init_all(); }\\n")
${targets.join('')}`;
}
