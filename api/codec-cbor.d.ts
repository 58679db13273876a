import { Codec } from "@hwt/core";
declare const cbor: Codec;
export { cbor };
