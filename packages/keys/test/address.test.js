// Strings only: nothing here opens a connection.
import { isPublicAddress } from '@hwt/keys'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const cases = (table) =>
  Object.entries(table).flatMap(([kind, list]) => list.split(' ').map((ip) => [kind, ip]))

test.each(
  cases({
    IPv4: '1.1.1.1 93.184.216.34 223.255.255.255',
    'beside a private range': '9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 192.169.0.0',
    'beside another special range': '100.63.255.255 100.128.0.0 128.0.0.0 169.255.0.0 198.20.0.0',
    IPv6: '2606:4700:4700::1111 2A00:1450:4001:081B:0000:0000:0000:200E',
    'public IPv4 in IPv6': '::ffff:8.8.8.8 ::ffff:808:808 64:ff9b::8.8.8.8 2002:808:808::1',
  }),
)('%s is public: %s', (_, ip) => {
  expect(isPublicAddress(ip)).toBe(true)
})

test.each(
  cases({
    'this network': '0.0.0.0 0.255.255.255 ::',
    loopback: '127.0.0.1 127.255.255.254 ::1 0:0:0:0:0:0:0:1',
    private: '10.0.0.0 10.255.255.255 172.16.0.0 172.31.255.255 192.168.0.1 fc00::1 fdff::1',
    'link-local or site-local': '169.254.0.0 169.254.255.255 fe80::1 febf::1 fec0::1',
    'carrier-grade NAT': '100.64.0.0 100.127.255.255',
    documentation: '192.0.2.1 198.51.100.1 203.0.113.1 2001:db8::1 3fff::1',
    reserved: '192.0.0.8 192.88.99.1 198.18.0.0 198.19.255.255 240.0.0.1 100::1 2001:2::1 4000::1',
    'multicast or broadcast': '224.0.0.1 239.255.255.255 255.255.255.255 ff02::1 ff0e::1',
    mapped: '::ffff:127.0.0.1 ::FFFF:a00:1 0:0:0:0:0:ffff:192.168.0.1',
    NAT64: '64:ff9b::10.0.0.1 64:ff9b::7f00:1 64:ff9b:1::808:808',
    '6to4': '2002:7f00:1:: 2002:c0a8:1::1',
    'another tunnel': '::8.8.8.8 ::808:808 ::ffff:0:808:808 2001:0:808:808::1',
    'an ambiguous spelling': '010.8.8.8 8.8.8.08 0x8.8.8.8 8.8.8 134744072 ::ffff:010.8.8.8',
    'no bare address': 'example.com 8.8.8.256 8.8.8.8. 8.8.8.8:443 8.8.8.8/32 [2606::1] 2606::1%1',
  }),
)('%s is not public: %s', (_, ip) => {
  expect(isPublicAddress(ip)).toBe(false)
})

test.each([[''], [' 8.8.8.8'], ['8.8.8.8\n'], [undefined], [null], [134744072], [['8.8.8.8']]])(
  '%j is not public',
  (value) => {
    expect(isPublicAddress(value)).toBe(false)
  },
)

test('an embedded IPv4 address is judged as it is by itself', () => {
  const property = fc.property(fc.ipV4(), (ip) => {
    const groups = Buffer.from(ip.split('.')).toString('hex').replace(/^.{4}/, '$&:')
    for (const form of [`::ffff:${ip}`, `::ffff:${groups}`, `64:ff9b::${ip}`, `2002:${groups}::`]) {
      expect(isPublicAddress(form)).toBe(isPublicAddress(ip))
    }
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})

test('any text gives a boolean', () => {
  const text = fc.oneof(fc.ipV6(), fc.ipV4Extended(), fc.stringMatching(/^[\d:.afx%]{0,24}$/))
  const property = fc.property(text, (ip) => typeof isPublicAddress(ip) === 'boolean')
  expect(fc.check(property, { seed: 1, numRuns: 2000 }).failed).toBe(false)
})
