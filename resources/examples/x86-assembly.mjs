// Builds a batch of routines into one program with gcc, runs it, and writes each routine's error to the fitness file.
// A routine finds a number in edi, and should leave the count of its 1 bits in eax. The other registers start at 0.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'

/** Only these lines are ever run. None can reach memory, the stack or the system. */
const SAFE =
  /^(\w+:|jnz L\w+|(inc|dec|neg|not) (eax|edx|edi)|(mov|add|adc|sub|and|or|xor|shl|shr|test) (eax|edx|edi), (eax|edx|edi|\d+))$/
/** A routine that would jump more often than this is ended where it is. */
const MOST_JUMPS = 200

/** The count of jumps is kept in ecx, by instructions that leave the flags alone. */
const guarded = (target) => ['jz 2f', 'lea ecx, [rcx - 1]', 'jrcxz 1f', `jmp ${target}`, '1: jmp 9f', '2:']

function routine(file, index) {
  const lines = readFileSync(file, 'utf8')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
  const unsafe = lines.find((line) => !SAFE.test(line) || (line.endsWith(':') && !line.startsWith('L')))
  if (unsafe) throw new Error(`"${unsafe}" is not among the instructions that are safe to run.`)
  const body = lines
    .map((line) => line.replace(/\bL\w+/, `$&_${index}`))
    .flatMap((line) => (line.startsWith('jnz') ? guarded(line.slice(4)) : [line]))
  const code = [
    '.intel_syntax noprefix',
    `mov ecx, ${MOST_JUMPS}`,
    'xor eax, eax',
    'xor edx, edx',
    ...body,
    '9:',
    '.att_syntax',
  ]
  return `static unsigned routine${index}(unsigned number) {
    unsigned count;
    __asm__ volatile(${JSON.stringify(code.join('\n'))} : "=&a"(count), "+D"(number) : : "rcx", "rdx", "cc");
    return count;
  }`
}

const files = process.argv.slice(2)
const program = `#include <stdio.h>
  ${files.map(routine).join('\n')}
  static void judge(unsigned (*routine)(unsigned)) {
    unsigned error = 0;
    for (unsigned trial = 0; trial < 256; trial++) {
      /* Numbers of every width, so that half an answer is better than none. */
      unsigned number = trial * 2654435761u >> trial % 32, right = __builtin_popcount(number), given = routine(number);
      unsigned miss = given > right ? given - right : right - given;
      error += miss == 0 ? 0 : miss < 8 ? 8 + miss : 16;
    }
    printf("%u\\n", error);
  }
  int main(void) {
    ${files.map((_, index) => `judge(routine${index});`).join(' ')}
  }`
execFileSync('gcc', ['-x', 'c', '-o', 'routines', '-'], { input: program })
writeFileSync(process.env.UGP3_FITNESS_FILE, execFileSync('./routines'))
