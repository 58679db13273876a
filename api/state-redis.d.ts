import { StateStore } from "@hwt/delegation";
interface RedisClient {
    readonly isReady?: boolean;
    get(key: string): Promise<unknown>;
    eval(script: string, options: {
        keys: string[];
        arguments: string[];
    }): Promise<unknown>;
    zRangeByScore(key: string, min: number, max: string): Promise<unknown>;
}
interface RedisStoreOptions {
    prefix?: string;
    now?: () => number;
}
declare function redisStore(client: RedisClient, options?: RedisStoreOptions): StateStore;
export { redisStore };
export type { RedisClient, RedisStoreOptions };
