import { shorten } from '@/lib/faults';

const LONGEST_TOKEN = 64;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Splits UTF-8 bytes into words as they arrive, and hands each over as a number, or as NaN if it is none. */
export class Tokens {
  /** Of the word in hand, from 1. */
  line = 1;
  placeInLine = 0;
  private readonly bytes = new Uint8Array(LONGEST_TOKEN);
  private length = 0;
  private whole = 0;
  private previous = 0;

  constructor(private readonly take: (value: number) => void) {}

  get text(): string {
    return shorten(Buffer.from(this.bytes.subarray(0, this.length)).toString());
  }

  push(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte === 0xa0 && this.previous === 0xc2) {
        // A no-break space, as text copied from a web page has. Its first byte has already joined the word.
        this.length--;
        this.end();
      } else if (byte > 32) {
        this.whole = byte >= 48 && byte <= 57 ? 10 * this.whole + byte - 48 : NaN;
        if (this.length < LONGEST_TOKEN) this.bytes[this.length++] = byte;
      } else {
        this.end();
        if (byte === 13 || (byte === 10 && this.previous !== 13)) {
          this.line++;
          this.placeInLine = 0;
        }
      }
      this.previous = byte;
    }
  }

  /** Ends the word in hand, if there is one. */
  end(): void {
    if (this.length > 0) {
      this.placeInLine++;
      this.take(Number.isNaN(this.whole) ? this.parsed() : this.whole);
    }
    this.length = 0;
    this.whole = 0;
  }

  private parsed(): number {
    const text = String.fromCharCode(...this.bytes.subarray(0, this.length));
    return this.length < LONGEST_TOKEN && NUMBER.test(text) ? Number(text) : NaN;
  }
}
