import { testUsersPage, type TestUser } from '../pages/test-users.js'
import type { LoginMethod } from './sign-in.js'
import type { Site } from '../pages/site.js'

/** For `hwt-issuer dev` alone: anyone is whom they say. */
export const testLogin = (site: Site, users: readonly TestUser[]): LoginMethod => ({
  isRepeatable: true,
  begin: (ctx, { callback, state }) => site.show(ctx, testUsersPage(users, callback, state)),
  finish(answer) {
    const user = users.find(({ name }) => name === answer.searchParams.get('user'))
    if (!user) throw new Error('there is no such test user')
    return { sub: user.name, name: user.name }
  },
})
