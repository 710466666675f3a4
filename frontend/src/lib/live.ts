import { useEffect, useEffectEvent, useState } from 'react';
import SockJS from 'sockjs-client';
import { parseJson } from './json';
import { coalesce } from './timing';

export type Connection = 'connecting' | 'live' | 'lost';

interface News {
  type: string;
}

const PING_EVERY = 20_000;
const LONGEST_WAIT = 10_000;
const REFETCH_PAUSE = 200;

/** Listens to one address of the bridge until the returned function is called, reconnecting as needed. */
function listen(address: string, onNews: (news?: News) => void, onConnection: (state: Connection) => void) {
  let socket: WebSocket;
  let failures = 0;
  let retry: number | undefined;

  function send(frame: object) {
    if (socket.readyState === SockJS.OPEN) socket.send(JSON.stringify(frame));
  }

  function connect() {
    // The other transports need frames or inline scripts, which the content security policy forbids.
    socket = new SockJS('/eventbus', null, { transports: ['websocket', 'xhr-streaming', 'xhr-polling'] });
    socket.onopen = () => send({ type: 'register', address });
    socket.onmessage = (event: MessageEvent<string>) => {
      const { type, body } = parseJson(event.data) as { type: string; body?: News };
      if (type === 'err') socket.close();
      if (type === 'registered') {
        failures = 0;
        onConnection('live');
      }
      if (type === 'registered' || type === 'rec') onNews(body);
    };
    socket.onclose = () => {
      onConnection('lost');
      // Keeps the page moving without the bridge, and finds out whether the sign-in or access has ended.
      onNews();
      retry = setTimeout(connect, Math.min(LONGEST_WAIT, 500 * 2 ** failures++));
    };
  }

  connect();
  const ping = setInterval(() => send({ type: 'ping' }), PING_EVERY);
  return () => {
    clearInterval(ping);
    clearTimeout(retry);
    socket.onclose = null;
    socket.close();
  };
}

/**
 * Calls `refetch` whenever what `address` announces may have changed: once registered, after each
 * message and around a reconnect. Messages are only a nudge; the API has the truth.
 *
 * @param take sees each message first, and gives true for one that calls for no refetch
 */
export function useLive(
  address: string,
  refetch: () => Promise<void>,
  take?: (news: News) => boolean,
): Connection {
  const [connection, setConnection] = useState<Connection>('connecting');
  const onNews = useEffectEvent(refetch);
  const isTaken = useEffectEvent((news?: News) => news && take?.(news));
  useEffect(() => {
    const nudge = coalesce(() => onNews(), REFETCH_PAUSE);
    return listen(
      address,
      (news) => {
        if (!isTaken(news)) nudge();
      },
      setConnection,
    );
  }, [address]);
  return connection;
}
