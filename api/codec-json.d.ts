import { Codec } from "@hwt/core";
declare const json: Codec;
export { json };
