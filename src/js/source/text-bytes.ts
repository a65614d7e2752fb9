/**
 * Bytes as printable text that gzip shrinks as well as the bytes themselves. Base 64 does not, since
 * its groups hide what repeats. The text spells numbers: the first 90 with one character, the rest
 * with two. It lists the 256 bytes, commonest first, and then gives each byte by its rank there.
 */
const [FIRST, DIGITS, SINGLES, BYTES] = [35, 92, 90, 256];

export function bytesOf(text: string): Uint8Array {
  const numbers = new Uint8Array(text.length);
  let count = 0;
  for (let k = 0; k < text.length; k++) {
    let n = text.charCodeAt(k) - FIRST;
    if (n >= SINGLES) n = SINGLES + (n - SINGLES) * DIGITS + text.charCodeAt(++k) - FIRST;
    numbers[count] = count < BYTES ? n : numbers[n];
    count++;
  }
  return numbers.subarray(BYTES, count);
}
