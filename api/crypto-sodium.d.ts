import { CryptoBackend } from "@hwt/core";
declare const sodium: CryptoBackend;
export { sodium };
