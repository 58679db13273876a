import { generate } from 'selfsigned'

export interface Certificates {
  /** The authority's certificate, for clients to trust. */
  ca: string
  cert: string
  key: string
}

const EC = { keyType: 'ec', curve: 'P-256', algorithm: 'sha256' } as const
const [DNS_NAME, IP_ADDRESS] = [2, 7] as const

/** A certificate for loopback, from an authority whose key is gone when this returns. */
export async function loopbackCertificates(): Promise<Certificates> {
  const authority = await generate([{ name: 'commonName', value: 'HWT throw-away CA' }], {
    ...EC,
    extensions: [
      { name: 'basicConstraints', cA: true, critical: true },
      { name: 'keyUsage', keyCertSign: true, critical: true },
    ],
  })
  const server = await generate([{ name: 'commonName', value: 'localhost' }], {
    ...EC,
    ca: { key: authority.private, cert: authority.cert },
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'extKeyUsage', serverAuth: true },
      {
        name: 'subjectAltName',
        altNames: [
          { type: DNS_NAME, value: 'localhost' },
          { type: IP_ADDRESS, ip: '127.0.0.1' },
        ],
      },
    ],
  })
  return { ca: authority.cert, cert: server.cert, key: server.private }
}
