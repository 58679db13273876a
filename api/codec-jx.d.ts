import { Codec } from "@hwt/core";
declare const jx: Codec;
export { jx };
