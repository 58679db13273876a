// msgpackr ships no types for this entry point.
declare module 'msgpackr/index-no-eval' {
  export class Packr {
    constructor(options: { useRecords: boolean; mapsAsObjects: boolean })
    pack(value: unknown): Uint8Array
    unpack(bytes: Uint8Array): unknown
  }
}
