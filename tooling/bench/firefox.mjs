// Opens a page in a headless Firefox that has a fresh profile, and talks to nothing but the page's server.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/files.mjs';

const TURNED_OFF = [
  'app.normandy.enabled',
  'app.update.auto',
  'browser.newtabpage.enabled',
  'browser.region.update.enabled',
  'browser.safebrowsing.downloads.enabled',
  'browser.safebrowsing.malware.enabled',
  'browser.safebrowsing.phishing.enabled',
  'browser.search.update',
  'browser.shell.checkDefaultBrowser',
  'datareporting.healthreport.uploadEnabled',
  'datareporting.policy.dataSubmissionEnabled',
  'datareporting.usage.uploadEnabled',
  'dom.push.connection.enabled',
  'extensions.getAddons.cache.enabled',
  'extensions.systemAddon.update.enabled',
  'extensions.update.enabled',
  'media.gmp-manager.updateEnabled',
  'network.captive-portal-service.enabled',
  'network.connectivity-service.enabled',
  'network.proxy.allow_bypass',
  'network.proxy.failover_direct',
  'toolkit.telemetry.enabled',
  'toolkit.telemetry.unified',
];

const MANUAL_PROXY = 1;
const NO_DNS_OVER_HTTPS = 5;

/** Whatever has no switch finds no DNS, and as its proxy the page's server, which passes nothing on. */
function preferences({ hostname, port }) {
  return {
    ...Object.fromEntries(TURNED_OFF.map((name) => [name, false])),
    'network.dns.disabled': true,
    'network.trr.mode': NO_DNS_OVER_HTTPS,
    'network.proxy.type': MANUAL_PROXY,
    'network.proxy.http': hostname,
    'network.proxy.http_port': Number(port),
    'network.proxy.ssl': hostname,
    'network.proxy.ssl_port': Number(port),
    'browser.startup.homepage_override.mstone': 'ignore',
    'dom.max_script_run_time': 0,
  };
}

/** Gives `closed`, a promise of the browser's end, and `close`. */
export function openInFirefox(command, url) {
  const [profile, removeProfile] = scratch();
  const lines = Object.entries(preferences(new URL(url))).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  const env = { ...process.env, HOME: profile, MOZ_CRASHREPORTER_DISABLE: '1' };
  const child = spawn(command, ['--headless', '--no-remote', '--profile', profile, url], { env, stdio: 'ignore' });
  const closed = once(child, 'exit');
  return {
    closed,
    async close() {
      child.kill();
      await closed;
      removeProfile();
    },
  };
}
