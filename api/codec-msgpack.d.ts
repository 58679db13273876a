import { Codec } from "@hwt/core";
declare const msgpack: Codec;
export { msgpack };
