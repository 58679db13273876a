const P = (1n << 255n) - 19n
const ORDER_8_Y = 0x5fc536d880238b13933c6d305acdfd5f098eff289f4c345b027b2c28f95e826n

/**
 * Whether the first 32 bytes spell a point of small order, or spell a point in a second way. Anyone
 * can sign for such a key, and back ends disagree on such an R, so we refuse both ourselves.
 */
export function isWeakPoint(bytes: Uint8Array): boolean {
  // The top byte of each y below, without the sign bit: most points are cleared without a BigInt.
  const top = (bytes[31] ?? 0) & 0x7f
  if (top !== 0 && top !== 0x05 && top !== 0x7a && top !== 0x7f) return false
  const y = bytes.subarray(0, 31).reduceRight((n, byte) => (n << 8n) | BigInt(byte), BigInt(top))
  return y <= 1n || y >= P - 1n || y === ORDER_8_Y || y === P - ORDER_8_Y
}
