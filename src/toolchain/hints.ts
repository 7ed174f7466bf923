// Plain advice for the mistakes that beginners make most.
import type { Diagnostic, FixIt } from './diagnostic.ts';

/** Which header declares a name. The first match wins. */
const HEADERS: readonly (readonly [RegExp, string])[] = [
  [/^((f|s|sn|v)?printf|[fs]?scanf|f?puts|putchar|getchar|fgets|fflush|std(in|out|err)|FILE|EOF)$/, 'stdio.h'],
  [/^((m|c|re)alloc|free|exit|s?rand|ato[ifl]|strto(l|ul|d)|qsort|abs|RAND_MAX|EXIT_(SUCCESS|FAILURE))$/, 'stdlib.h'],
  [/^(str(len|n?cpy|n?cmp|n?cat|r?chr|str|tok|dup)|mem(cpy|set|cmp|move))$/, 'string.h'],
  [/^((a?(sin|cos|tan)|atan2|sqrt|pow|exp|log(2|10)?|floor|ceil|round|fabs|fmod)f?|M_PI)$/, 'math.h'],
  [/^(is(alpha|digit|alnum|space|upper|lower|punct)|to(upper|lower))$/, 'ctype.h'],
  [/^u?int(8|16|32|64|ptr)_t$/, 'stdint.h'],
  [/^(bool|true|false)$/, 'stdbool.h'],
  [/^(NULL|size_t)$/, 'stddef.h'],
  [/^assert$/, 'assert.h'],
  [/^(uint|stdio_init_all|sleep_[mu]s|PICO_DEFAULT_LED_PIN|GPIO_(IN|OUT)|(gpio|uart|time_us)_\w+)$/, 'pico/stdlib.h'],
  [/^multicore_/, 'pico/multicore.h'],
  [/^(adc|dma|i2c|irq|pio|pwm|rtc|spi|watchdog)_/, 'hardware/$1.h'],
];
const UNDECLARED =
  /^(?:call to undeclared (?:library )?function|use of undeclared identifier|unknown type name) '(\w+)'/;

/** `$1` stands for the pattern's first group. The first match wins. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^expected ';'/, 'Every statement and declaration ends with a semicolon. Add one here.'],
  [/^expected '\}'/, 'A { was never closed. Check that each { has its }; tidy indentation shows which is missing.'],
  [/^expected '([)\]])'/, 'Brackets come in pairs. A $1 is missing here, or a comma or an operator just before.'],
  [/^extraneous closing brace/, 'There is one } too many, here or further up.'],
  [/^expected identifier or '\('/, 'This is outside any function. Look above for a } too many, or a ; before a {.'],
  [/^function definition is not allowed here/, 'The function before this one is missing its closing }.'],
  [
    /^missing terminating '"'/,
    'Text needs a " at both ends, on the same line. Write \\n for a new line, \\" for a quote.',
  ],
  [/^multi-character character constant/, 'Single quotes hold one character. Put text in double quotes.'],
  [/^unknown escape sequence/, 'In text, a backslash starts a code such as \\n. Write \\\\ for the backslash itself.'],
  [/^unterminated \/\* comment/, 'A comment that starts with /* goes on until */. Add the */.'],
  [
    /^invalid preprocessing directive/,
    'A line that starts with # is an instruction such as #include. Comments start with //.',
  ],
  [/^'(conio|windows)\.h' file not found/, '$1.h belongs to PCs. On the Pico, use stdio.h and pico/stdlib.h.'],
  [/^'(iostream|Arduino\.h)' file not found/, '$1 belongs to C++. In C, use stdio.h and pico/stdlib.h.'],
  [/^'(.+\.pio)\.h' file not found/, 'This header is made from $1, which should be beside this file.'],
  [/file not found/, 'Check the spelling and the capitals. Your own headers go in "quotes", and the library\'s in <>.'],
  [/did you mean/, 'Names must match exactly, capitals included.'],
  [
    /^call to undeclared function '(\w+)'/,
    'Check the spelling of $1. If it is yours, define or declare it above this line.',
  ],
  [/^use of undeclared identifier '(string|String)'/, 'C has no string type. Use an array: char name[] = "Pi";'],
  [/^use of undeclared identifier '(\w+)'/, 'Check the spelling, or declare it first, as in: int $1 = 0;'],
  [/^type specifier missing/, 'Say what type this has, as in: int main(void). Statements belong inside a function.'],
  [/^using the result of an assignment as a condition/, 'One = stores a value. To compare, write ==.'],
  [/^equality comparison result unused/, 'Two == compare. To store a value, write one =.'],
  [/^(\w+) (statement|loop) has empty body/, 'The ; straight after the ) ends the $1, so it controls nothing.'],
  [
    /^format specifies type '[^']*\*' but the argument has type '[^*]*'/,
    'This needs an address. For scanf, put & before the variable.',
  ],
  [/^format specifies type/, 'The % code must match the value: %d for int, %f for double, %c for char, %s for text.'],
  [/^more '%' conversions than data/, 'Each % code needs a value after the text. Write %% for a percent sign.'],
  [/^result of comparison against a string literal/, '== compares addresses. Compare text with strcmp(a, b) == 0.'],
  [/^array type .* is not assignable/, 'An array cannot be assigned. Copy text with strcpy, other arrays with memcpy.'],
  [/^array index \d+ is past the end/, 'Counting starts at 0, so the last element is one less than the size.'],
  [/^variable '(\w+)' is uninitialized/, 'Give $1 a value before using it.'],
  [/^non-void function does not return a value/, 'End the function with return and a value, or make its type void.'],
  [/^too (few|many) arguments to function call/, 'Give exactly the arguments that the declaration lists.'],
  [
    /^redefinition of '(\w+)'/,
    '$1 exists already. To change a variable, leave out the type; otherwise pick a new name.',
  ],
  [
    /^incompatible integer to pointer/,
    'A number is not a pointer. Use &variable, or cast an address: (volatile uint32_t *)0x...',
  ],
  [
    /^incompatible pointer to integer/,
    'This is an address. Use * for what it points to; a single character is \'a\', not "a".',
  ],
  [
    /^undefined (?:reference to|symbol) .main\b/,
    'A program starts at its main function. Write one, or add -c to compile only.',
  ],
  [
    /^undefined (?:reference to|symbol)/,
    'It is declared but no file defines it. Check the spelling, and give gcc all the .c files.',
  ],
  [
    /^(multiple definition of|duplicate symbol) .main\b/,
    'Each program has one main. Build these files as separate programs.',
  ],
];

export function addHint(diagnostic: Diagnostic): Diagnostic {
  if (diagnostic.hint !== undefined || diagnostic.severity === 'note') return diagnostic;
  const name = UNDECLARED.exec(diagnostic.message)?.[1];
  const header = name && firstMatch(HEADERS, name);
  if (header) {
    const top = { line: 1, column: 1 };
    const fixIt: FixIt = { start: top, end: top, text: `#include <${header}>\n` };
    return {
      ...diagnostic,
      fixIts: [fixIt],
      hint: `${name} comes from ${header}. Add #include <${header}> at the top.`,
    };
  }
  const hint = firstMatch(HINTS, diagnostic.message);
  return hint === undefined ? diagnostic : { ...diagnostic, hint };
}

function firstMatch(table: readonly (readonly [RegExp, string])[], text: string): string | undefined {
  for (const [pattern, result] of table) {
    const match = pattern.exec(text);
    if (match) return result.replaceAll('$1', () => match[1]);
  }
  return undefined;
}
