// A layer's tests show its rules as an application meets them. The layer itself must not depend on
// the packages above it, even for tests, so they come through here.
export { json } from '@hwt/codec-json'
export { jx } from '@hwt/codec-jx'
export * from '@hwt/hwtr'
