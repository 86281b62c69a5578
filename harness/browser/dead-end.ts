import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface DeadEnd {
  port: number;
  /** What was asked for: a URL, or `host:port` for a tunnel. */
  requests: string[];
  close(): Promise<void>;
}

/** A proxy that forwards nothing. A test browser sends it every request that is not for loopback. */
export async function startDeadEnd(): Promise<DeadEnd> {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url ?? '');
    response.writeHead(502, { connection: 'close' }).end();
  });
  server.on('connect', (request, socket) => {
    requests.push(request.url ?? '');
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    requests,
    async close(): Promise<void> {
      server.closeAllConnections();
      await new Promise((done) => server.close(done));
    },
  };
}

export function chromiumOfflineArgs(port: number): string[] {
  return [
    `--proxy-server=http://127.0.0.1:${port}`,
    // `<-loopback>` drops the built-in exceptions, which would let link-local addresses past the proxy.
    '--proxy-bypass-list=<-loopback>;localhost;*.localhost;127.0.0.1',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE *.localhost, EXCLUDE 127.0.0.1',
    '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-features=AutofillServerCommunication,NetworkTimeServiceQuerying',
    '--disable-domain-reliability',
    '--disable-quic',
    '--disable-sync',
    '--no-pings',
  ];
}

/** A release build ignores the driver's setting that turns remote settings off, unless this is set. */
export const FIREFOX_OFFLINE_ENVIRONMENT = { MOZ_REMOTE_SETTINGS_DEVTOOLS: '1' };

export function firefoxOfflinePreferences(port: number): Record<string, unknown> {
  return {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': port,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': port,
    // Firefox's own requests would otherwise go direct once the proxy has failed them.
    'network.proxy.failover_direct': false,
    'network.proxy.allow_bypass': false,
    // Any look-up that is still made is answered here, without asking a name server.
    'network.dns.forceResolve': '127.0.0.1',
    'network.dns.native_https_query': false,
    'network.dns.disablePrefetch': true,
    'network.trr.mode': 5,
    'network.http.http3.enable': false,
    'network.captive-portal-service.enabled': false,
    'network.connectivity-service.enabled': false,
    'media.peerconnection.enabled': false,
    'media.gmp-manager.updateEnabled': false,
    'dom.push.connection.enabled': false,
    'browser.region.network.url': '',
    'extensions.getAddons.cache.enabled': false,
    'extensions.systemAddon.update.enabled': false,
    'services.settings.server': 'data:,#remote-settings-dummy/v1',
    'app.normandy.enabled': false,
  };
}
