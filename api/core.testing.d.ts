interface Codec {
    readonly id: string;
    encode(value: unknown): Uint8Array;
    decode(bytes: Uint8Array): unknown;
}
interface CheckCodecOptions {
    samples?: readonly unknown[];
    runs?: number;
}
declare function checkCodec(codec: Codec, options?: CheckCodecOptions): string[];
export { checkCodec };
export type { CheckCodecOptions };
