import { chromium } from 'playwright-core'
import { findProgram } from './processes.js'

/** Headless Chromium from PATH, or from the CHROMIUM setting, with its own traffic turned off. */
export const launchChromium = () =>
  chromium.launch({
    executablePath:
      process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  })
