// The System/370 clock: microseconds since 1900, shifted left twelve bits. Here they are counted from 1970.
const MICROSECONDS_TO_1970 = 2_208_988_800_000_000n;

export function clockBytes(microseconds: number): Buffer {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt.asUintN(64, (BigInt(Math.floor(microseconds)) + MICROSECONDS_TO_1970) << 12n));
  return bytes;
}

export const microsecondsIn = (bytes: Buffer): number =>
  Number((bytes.readBigUInt64BE() >> 12n) - MICROSECONDS_TO_1970);
