// Plain advice for the mistakes that beginners make most.
import type { Diagnostic } from './diagnostic.ts';
import { suggestHeader } from './missing-header.ts';
import type { FileReader } from './types.ts';

/** `$1` stands for the pattern's first group. The first match wins. */
const HINTS: readonly (readonly [RegExp, string])[] = [
  [/^expected ';'/, 'Every statement and declaration ends with a semicolon. Add one here.'],
  [/^expected '\}'/, 'A { was never closed. Check that each { has its }; tidy indentation shows which is missing.'],
  [/^expected '([)\]])'/, 'Brackets come in pairs. A $1 is missing here, or a comma or an operator just before.'],
  [
    /^expected expression/,
    'A value is missing here. Look for a stray comma or operator, or an empty pair of brackets.',
  ],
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
    /^#include nested too deeply/,
    'A file includes itself, perhaps through others. Start each header with #pragma once.',
  ],
];

/** `files` holds the library's headers. */
export function addHint(diagnostic: Diagnostic, files: FileReader): Diagnostic {
  if (diagnostic.hint !== undefined || diagnostic.severity === 'note') return diagnostic;
  const withHeader = suggestHeader(diagnostic, files);
  if (withHeader) return withHeader;
  for (const [pattern, hint] of HINTS) {
    const match = pattern.exec(diagnostic.message);
    if (match) return { ...diagnostic, hint: hint.replaceAll('$1', () => match[1]) };
  }
  return diagnostic;
}
