const RETRY_AFTER_SECONDS = '5'

/** `error` is always one of our constants: nothing from a token or an exception gets here. */
export const errorResponse = (
  status: number,
  error: string,
  headers: Record<string, string> = {},
): Response =>
  Response.json(
    { error },
    {
      status,
      headers: {
        'cache-control': 'no-store',
        ...(status === 503 && { 'retry-after': RETRY_AFTER_SECONDS }),
        ...headers,
      },
    },
  )
