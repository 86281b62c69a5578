import type { Problem } from '../../protocol/problem.ts';
import { tryStat } from '../../store/stamp.ts';
import { folders } from './installation.ts';
import type { Survey } from './survey.ts';

/** sockaddr_un's path, without its final NUL. */
const SOCKET_PATH_BYTES = process.platform === 'linux' ? 106 : 102;
/** The agent also listens on this longer name, and gives up if it cannot. */
const LONGEST_SOCKET_SUFFIX = '.browser';

export async function socketPathProblem(survey: Survey): Promise<Problem | undefined> {
  const socket = (await survey.ask(folders))['agent-socket'] ?? '';
  if (Buffer.byteLength(socket + LONGEST_SOCKET_SUFFIX) <= SOCKET_PATH_BYTES) return undefined;
  // A plain file in the socket's place names another path.
  return tryStat(socket)?.isFile() ? undefined : { cause: 'agent-socket-path', subject: socket };
}
