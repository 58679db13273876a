// A released migration never changes. Add the next one to the list, and a fixture beside the last.
import { sql, type RawBuilder } from 'kysely'
import { DAY, nowSeconds } from '../../time.js'
import type { Engine } from './engine.js'

type Migration = (engine: Engine) => RawBuilder<unknown>[]

const first: Migration = ({ serial }) => [
  sql`create table hwt_issuer (version integer not null)`,
  sql`insert into hwt_issuer values (0)`,

  sql`create table signing_keys (
    id integer primary key, version bigint not null, sealed text not null,
    longest_lifetime bigint not null)`,
  sql`create table replicas (
    id text primary key, kid text not null, since_ms bigint not null, seen_ms bigint not null,
    max_age bigint not null)`,

  sql`create table grants (
    id text primary key, user_sub text not null, agent text not null, resource text not null,
    serial bigint, provider text not null, roles text not null, claims text not null, details text,
    created bigint not null, ends bigint not null, revoked bigint)`,
  sql`create unique index grants_parties on grants (user_sub, agent, resource, serial)`,
  sql`create index grants_agent on grants (agent)`,
  sql`create index grants_ends on grants (ends)`,
  sql`create table subjects (sub text primary key, revoked bigint not null, blocked bigint)`,
  sql`create table revocations (tid text primary key, at bigint not null, expires bigint not null)`,

  sql`create table audit (
    id ${serial} primary key, time_ms bigint not null, user_sub text, agent text, grant_id text,
    tid text, expires bigint, jwt_iat bigint, record text not null)`,
  sql`create index audit_time on audit (time_ms)`,
  sql`create index audit_user on audit (user_sub, id) where user_sub is not null`,
  sql`create index audit_grant on audit (grant_id, id) where grant_id is not null`,
  sql`create index audit_expires on audit (expires) where expires is not null`,

  sql`create table used (id text primary key, expires bigint not null)`,
  sql`create index used_expires on used (expires)`,

  sql`create table oauth (
    model text not null, id text not null, payload text not null, grant_id text, user_sub text,
    expires bigint, consumed bigint, primary key (model, id))`,
  sql`create index oauth_grant on oauth (grant_id) where grant_id is not null`,
  sql`create index oauth_user on oauth (user_sub) where user_sub is not null`,
  sql`create index oauth_expires on oauth (expires) where expires is not null`,
]

const second: Migration = () => [
  // A replica of the first release that is still running now answers hosts with 503. Under the old
  // name it would tell them that a new refresh token is invalid, and they would drop it.
  sql`alter table oauth rename to entries`,
  sql`drop index oauth_grant`,
  sql`update entries set consumed = 0 where model = 'Client' and expires > ${nowSeconds() + DAY}`,
  sql`create index entries_unused on entries (model, expires) where consumed is null`,

  sql`alter table signing_keys add column sealed_secret text`,
  sql`alter table subjects add column unfinished text`,

  sql`alter table grants add column redeem_by bigint`,
  sql`alter table grants add column generation bigint not null default 0`,
  sql`alter table grants add column first_uses text not null default '[]'`,
  sql`alter table grants add column limits text`,
  sql`drop index grants_agent`,
  sql`create index grants_by_agent on grants (agent, created, id) where revoked is null`,
  sql`create index grants_by_user on grants (user_sub, created, id) where revoked is null`,
  sql`create index grants_by_age on grants (created, id) where revoked is null`,
  sql`create index grants_unredeemed on grants (redeem_by) where redeem_by is not null`,

  sql`create index audit_agent on audit (agent, id) where agent is not null`,
  sql`create index audit_subagents on audit (grant_id, agent, id)
    where tid is not null and agent like 'subagent:%'`,

  sql`create table names (
    sub text primary key, name text not null, folded text not null, needed bigint not null)`,
  sql`create index names_needed on names (needed)`,

  sql`alter table audit add column partner text`,
  sql`create index audit_partner on audit (partner, id) where partner is not null`,
]

export const MIGRATIONS: Migration[] = [first, second]
