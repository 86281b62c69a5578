import { type AddressInfo, createServer } from 'node:net';

/** A keyserver on loopback that accepts connections and never answers. Prints its port. */
export async function actKeyserver(): Promise<void> {
  const server = createServer((socket) => socket.on('error', () => {}));
  server.listen(0, '127.0.0.1', () => process.stdout.write(String((server.address() as AddressInfo).port)));
}
