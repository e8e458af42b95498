import { fromSmall, type Dec } from '../numbers/scaled.js';

/** The xoshiro128** generator. Without RANDOMIZE, every run gives the same sequence. */
export class RandomNumbers {
  private readonly state = new Int32Array(4);

  constructor() {
    this.seed(0.5);
  }

  seed(value: number): void {
    const [low, high] = new Int32Array(Float64Array.of(value + 0).buffer);
    let mixed = low;
    for (let index = 0; index < 4; index++) {
      mixed = Math.imul((mixed ^ (mixed >>> 15) ^ high) + 0x9e3779b9, 0x85ebca6b);
      mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
      this.state[index] = mixed ^ (mixed >>> 16);
    }
  }

  randomize(): void {
    this.seed(Math.random());
  }

  /** From 0 up to 1, with 32 bits. */
  nextReal(): number {
    const { state } = this;
    const scrambled = Math.imul(state[1], 5);
    const result = Math.imul((scrambled << 7) | (scrambled >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return (result >>> 0) / 2 ** 32;
  }

  /** The same to nine places, which keeps the arithmetic that follows short. */
  nextDecimal(): Dec {
    return fromSmall(Math.floor(this.nextReal() * 1e9), -9);
  }
}
